test('layers', find_program('layers.sh'), suite: 'tree')
if python.found()
  test('manual', python, args: files('manual.py'), suite: 'tree')
endif
