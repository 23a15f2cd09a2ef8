test_data = meson.current_source_dir() / 'data'

# Each folder lists its test programs in `unit_tests`, as 'name': files(...).
unit_tests = {}
subdir('approximant')
subdir('bkm')
subdir('blowup')
subdir('completion')
subdir('paper')
subdir('forecast')
subdir('fourier')
subdir('ratio')
subdir('roots')
subdir('series')
subdir('table')

test_support_dep = declare_dependency(
  link_with: static_library(
    'support',
    'support/support.c',
    dependencies: [hlsing_internal_dep, cmocka_dep],
  ),
  include_directories: include_directories('.'),
  compile_args: '-DTEST_DATA="@0@"'.format(test_data),
  dependencies: [hlsing_internal_dep, cmocka_dep],
)

foreach name, sources : unit_tests
  test(name, executable(name, sources, dependencies: test_support_dep), suite: 'unit', timeout: 300)
endforeach
subdir('sampled')

if get_option('command')
  subdir('cli')
endif

python = find_program('python3', version: '>=3.9', required: false)
tools_path = {'PYTHONPATH': meson.project_source_root() / 'tools'}
subdir('api')
subdir('faults')
subdir('fortran')
subdir('fuzz')
subdir('tree')
