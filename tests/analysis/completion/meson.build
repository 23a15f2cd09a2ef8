unit_tests += {'completion_model': files('model.c')}
