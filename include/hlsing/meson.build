public_headers = files(
  'analysis.h',
  'base.h',
  'bkm.h',
  'blowup.h',
  'completion.h',
  'estimate.h',
  'estimator.h',
  'flint.h',
  'forecast.h',
  'fourier.h',
  'hlsing.h',
  'problem.h',
  'profile.h',
  'ratios.h',
  'roots.h',
  'sampled.h',
  'sequence.h',
  'series.h',
  'store.h',
  'table.h',
)
fortran_module = files('hlsing.f90')
install_headers(public_headers, fortran_module, subdir: 'hlsing')
