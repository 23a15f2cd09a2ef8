unit_tests += {'profile_equations': files('equations.c'), 'profile_flows': files('flows.c')}
