library_sources += files(
  'adams.c',
  'hilbert.c',
  'loops.c',
  'particles.c',
  'remesh.c',
  'resolution.c',
  'run.c',
)
