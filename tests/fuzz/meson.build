foreach name : ['expression', 'stored', 'table']
  sources = [name + '.c', 'target.c']
  test(
    'fuzz_' + name,
    executable('replay_' + name, sources, 'replay.c', dependencies: test_support_dep),
    args: meson.current_source_dir() / 'seeds' / name / '*',
    suite: 'fuzz',
    timeout: 300,
  )
  # Only in the build that ./run sets up.
  if '-fsanitize=fuzzer-no-link' in get_option('c_args')
    executable(name, sources, dependencies: hlsing_internal_dep, link_args: '-fsanitize=fuzzer')
  endif
endforeach
