library_sources += files('mesh.c', 'profile.c', 'rates.c', 'solve.c', 'strain.c', 'system.c')
