public_headers = files(
  'analysis.h',
  'base.h',
  'bkm.h',
  'blowup.h',
  'estimate.h',
  'estimator.h',
  'flint.h',
  'fourier.h',
  'hlsing.h',
  'problem.h',
  'ratios.h',
  'sampled.h',
  'sequence.h',
  'series.h',
  'store.h',
  'table.h',
)
install_headers(public_headers, subdir: 'hlsing')
