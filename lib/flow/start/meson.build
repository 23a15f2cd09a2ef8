library_sources += files(
  'mesh.c',
  'nodes.c',
  'patch.c',
  'problem.c',
  'sampled.c',
  'seam.c',
  'signal.c',
  'spectrum.c',
  'start.c',
  'survey.c',
)
