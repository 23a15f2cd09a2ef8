picture_sources = files(
  'flow.c',
  'gnuplot.c',
  'landscape.c',
  'picture.c',
  'profile.c',
  'record.c',
  'terms.c',
)
