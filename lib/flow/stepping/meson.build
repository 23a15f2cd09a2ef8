library_sources += files('core.c', 'flow.c', 'march.c', 'refine.c', 'start.c', 'stencil.c')
