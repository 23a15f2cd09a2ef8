library_sources += files(
  'collapse.c',
  'core.c',
  'duet.c',
  'fields.c',
  'flow.c',
  'march.c',
  'measures.c',
  'track.c',
  'view.c',
)
subdir('particles')
subdir('sampled')
subdir('start')
