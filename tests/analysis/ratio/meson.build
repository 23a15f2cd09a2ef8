unit_tests += {'ratio_estimators': files('estimators.c')}
