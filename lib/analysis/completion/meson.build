library_sources += files('completion.c', 'local.c', 'sum.c', 'suprema.c')
