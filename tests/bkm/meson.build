unit_tests += {'bkm_fit': files('fit.c')}
