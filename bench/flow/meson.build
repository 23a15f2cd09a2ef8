executable('bench_forecast', 'forecast.c', dependencies: [hlsing_dep, m_dep])
executable('bench_pairs', 'pairs.c', dependencies: hlsing_internal_dep)
