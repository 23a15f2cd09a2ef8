test('layers', find_program('layers.sh'), suite: 'tree')
test('manual', find_program('manual.py'), suite: 'tree')
