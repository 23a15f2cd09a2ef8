unit_tests += {'blowup_search': files('find.c')}
