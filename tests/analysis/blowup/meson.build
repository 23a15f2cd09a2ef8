unit_tests += {'blowup_expressions': files('expressions.c'), 'blowup_search': files('find.c')}
