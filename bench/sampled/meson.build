bench_sampled = executable('bench_sampled', 'main.c', 'scalar.c', dependencies: hlsing_internal_dep)
benchmark('sampled', bench_sampled, timeout: 300)

if fftw_dep.found()
  executable(
    'calibrate_forecast',
    'coverage.c',
    '../calibration/data.c',
    '../calibration/tally.c',
    include_directories: host_includes,
    objects: host_solver.extract_all_objects(recursive: false),
    dependencies: [hlsing_internal_dep, fftw_dep],
  )
endif
