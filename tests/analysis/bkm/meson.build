unit_tests += {'bkm_fit': files('fit.c'), 'bkm_logs': files('logs.c')}
