library_sources += files('data.c', 'find.c', 'labels.c', 'search.c', 'stepping.c', 'verdict.c')
