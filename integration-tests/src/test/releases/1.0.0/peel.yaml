# Remove one bright off-axis source. Every patch is solved for, so that the others do not leak into its gains,
# but only it is subtracted.
steps:
  load:      {input: obs.uvfits}
  predict:   {sky: sky.skymodel}
  calibrate: {interval: 100s}
  subtract:  {directions: [dir00]}
  write:     {output: peeled.uvfits}
