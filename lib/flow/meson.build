subdir('resampling')
subdir('sampled')
subdir('stepping')
