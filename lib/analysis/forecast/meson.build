library_sources += files('forecast.c', 'minima.c', 'particles.c', 'signal.c')
