library_sources += files(
  'adams.c', 'clusters.c',
  'hilbert.c',
  'loops.c',
  'particles.c',
  'remesh.c',
  'resolution.c',
  'run.c',
)
