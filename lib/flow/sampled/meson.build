library_sources += files(
  'access.c',
  'accuracy.c',
  'modes.c',
  'pairs.c',
  'recursion.c',
  'state.c',
  'workspace.c',
)
