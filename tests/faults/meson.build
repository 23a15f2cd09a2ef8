if not python.found()
  subdir_done()
endif

calls = static_library(
  'calls',
  'call.c',
  'handles.c',
  'jobs.c',
  custom_target(
    output: 'functions.c',
    command: [python, files('describe.py'), '@OUTPUT@'],
    depend_files: [public_headers, files('../../tools/generators/c_headers.py')],
    env: tools_path,
  ),
  dependencies: test_support_dep,
)
calls_dep = declare_dependency(link_with: calls, dependencies: test_support_dep)

wrapped = ['malloc', 'calloc', 'realloc', 'aligned_alloc', 'strdup', 'newlocale', 'pthread_create', 'fsync']
# ThreadSanitizer cannot see how an OpenMP runtime that was built without it synchronises.
openmp_dep = get_option('b_sanitize') == 'thread' ? [] : dependency('openmp', language: 'c', required: false)

test(
  'faults_arguments',
  executable('arguments', 'arguments.c', dependencies: calls_dep),
  suite: 'faults',
  timeout: 900,
)
test(
  'faults_environment',
  executable('environment', 'environment.c', dependencies: calls_dep),
  suite: 'faults',
  timeout: 900,
)
wrap_args = '-Wl,--wrap=' + ',--wrap='.join(wrapped)
if cc.has_link_argument('-Wl,--wrap=fsync')
  test(
    'faults_resources',
    executable('resources', 'resources.c', link_args: wrap_args, dependencies: calls_dep),
    suite: 'faults',
    priority: 1,
    timeout: 900,
  )
endif
test(
  'faults_host',
  find_program('with-locale.sh'),
  args: executable('host', 'host.c', dependencies: [calls_dep, openmp_dep]),
  suite: ['faults', 'threads'],
  timeout: 900,
)
