unit_tests += {'paper_results': files('results.c')}
