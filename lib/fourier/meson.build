library_sources += files(
  'access.c',
  'calculus.c',
  'evaluate.c',
  'fft.c',
  'fourier.c',
  'product.c',
  'stockham.c',
)
subdir('expression')
