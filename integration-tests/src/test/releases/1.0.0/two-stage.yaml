# A direction-independent solve corrects the data; a direction-dependent one then subtracts the model.
steps:
  load:         {input: obs.uvfits}
  whole-sky:    {type: predict, sky: sky.skymodel, patches: "[*]"}
  common:       {type: student-t, mode: diagonal, interval: 100s, solutions: common.fits}
  apply:        {}
  patches:      {type: predict, sky: sky.skymodel}
  by-direction: {type: student-t, interval: 100s, solutions: by-direction.h5}
  subtract:     {}
  write:        {output: two-stage.uvfits}
