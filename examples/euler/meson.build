euler_options = {'dependencies': hlsing_dep, 'override_options': 'fortran_std=f2018'}
euler_modules = static_library('modules', fortran_module, 'mesh.f90', 'solver.f90', 'wall.f90', kwargs: euler_options)
executable('euler', 'main.f90', link_with: euler_modules, kwargs: euler_options)
euler_check = executable('check', 'check.f90', link_with: euler_modules, kwargs: euler_options)
test('euler', euler_check, suite: 'examples', timeout: 300)
