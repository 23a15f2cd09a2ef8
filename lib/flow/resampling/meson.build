library_sources += files('crowding.c', 'signal.c')
