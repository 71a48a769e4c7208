# The main job: solve towards each patch of the sky model, and subtract them all.
steps:
  load:      {input: obs.uvfits}
  predict:   {sky: sky.skymodel}
  calibrate: {type: student-t, interval: 100s, solutions: gains.fits}
  subtract:  {}
  write:     {output: residual.uvfits}
