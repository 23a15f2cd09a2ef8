library_sources += files('estimate.c', 'estimator.c')
