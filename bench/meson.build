subdir('sampled')
