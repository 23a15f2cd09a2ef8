library_sources += files('axis.c', 'crowding.c', 'forecast.c', 'signal.c')
