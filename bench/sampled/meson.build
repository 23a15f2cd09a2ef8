bench_sampled = executable('bench_sampled', 'main.c', 'scalar.c', dependencies: hlsing_internal_dep)
benchmark('sampled', bench_sampled, timeout: 300)
