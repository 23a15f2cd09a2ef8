library_sources += files('csv.c', 'evaluate.c', 'extract.c', 'period.c', 'problem.c', 'series.c')
