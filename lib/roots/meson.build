library_sources += files(
  'enclose.c',
  'front.c',
  'landscape.c',
  'map.c',
  'probe.c',
  'search.c',
  'singularity.c',
  'summation.c',
  'track.c',
  'zero.c',
)
