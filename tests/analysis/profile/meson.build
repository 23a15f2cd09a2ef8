unit_tests += {'profile_equations': files('equations.c')}
