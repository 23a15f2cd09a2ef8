library_sources += files(
  'enclose.c',
  'front.c',
  'landscape.c',
  'map.c',
  'probe.c',
  'singularity.c',
  'track.c',
  'zero.c',
)
