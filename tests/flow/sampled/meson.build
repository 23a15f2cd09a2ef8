# Not in `unit_tests`, as one of these counts the library's allocations through the linker.
allocation_wrappers = '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc'
sampled_tests = {'terms': [], 'workspace': [allocation_wrappers]}

foreach name, link_args : sampled_tests
  if cc.has_multi_link_arguments(link_args)
    program = executable(name, name + '.c', 'states.c', dependencies: test_support_dep, link_args: link_args)
    test('sampled_' + name, program, suite: ['unit', 'threads'], timeout: 300)
  endif
endforeach
