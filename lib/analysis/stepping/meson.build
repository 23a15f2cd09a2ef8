library_sources += files('core.c', 'flow.c', 'march.c', 'refine.c', 'stencil.c', 'stepping.c')
