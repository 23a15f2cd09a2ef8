unit_tests += {
  'fourier_algebra': files('algebra.c'),
  'fourier_text': files('text.c'),
  'fourier_fft': files('fft.c'),
}
