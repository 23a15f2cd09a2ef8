# The programs that end the manual's pages.
manual_examples = [
  'bkm',
  'blowup',
  'completion',
  'context',
  'embedding',
  'estimators',
  'fourier',
  'profile',
  'roots',
  'series',
  'store',
  'table',
]

foreach name : manual_examples
  test('manual_' + name, executable(name, name + '.c', dependencies: [hlsing_dep, m_dep]), suite: 'manual')
endforeach
