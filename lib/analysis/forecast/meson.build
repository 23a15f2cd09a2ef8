library_sources += files('forecast.c', 'minima.c')
