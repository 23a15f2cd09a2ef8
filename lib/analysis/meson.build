library_sources += files('estimate.c', 'estimator.c', 'run.c')
subdir('ratio')
subdir('approximant')
subdir('table')
