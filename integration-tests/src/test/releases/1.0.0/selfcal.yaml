# One round of self-calibration: phases on a short interval, then amplitudes too on a longer one.
# Image selfcal.uvfits, and run this again with the imager's components as predict.sky.
steps:
  load:            {input: obs.uvfits}
  predict:         {sky: sky.skymodel, patches: "[*]"}    # the whole model as one direction
  phase:           {type: student-t, mode: diagonalphase, interval: 30s, solutions: phase.fits}
  apply-phase:     {type: apply}
  amplitude:       {type: student-t, mode: diagonal, interval: 5min, solutions: amplitude.fits}
  apply-amplitude: {type: apply}
  write:           {output: selfcal.uvfits}
