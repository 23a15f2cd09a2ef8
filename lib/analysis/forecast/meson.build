library_sources += files('axis.c', 'forecast.c')
