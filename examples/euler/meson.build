euler_options = ['fortran_std=f2018']
euler_solver = static_library('euler_solver', 'mesh.f90', 'solver.f90', override_options: euler_options)
euler_check = executable('check', 'check.f90', link_with: euler_solver, override_options: euler_options)
test('euler', euler_check, suite: 'examples', timeout: 300)
