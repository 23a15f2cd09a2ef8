library_sources += files('critical.c', 'data.c', 'find.c', 'labels.c', 'search.c', 'stepping.c', 'verdict.c')
