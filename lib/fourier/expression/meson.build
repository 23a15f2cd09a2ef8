library_sources += files('expand.c', 'expression.c', 'flaw.c', 'parse.c', 'tape.c', 'value.c')
