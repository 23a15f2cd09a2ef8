library_sources += files('find.c', 'labels.c', 'search.c', 'verdict.c')
