# A small simulated observation and its sky model, for trying the other examples.
steps:
  simulate: {above: 5, stations: 30, times: 60, sky: sky.skymodel}
  write:    {output: obs.uvfits}
