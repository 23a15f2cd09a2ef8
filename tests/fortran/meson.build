if has_fortran
  fortran = meson.get_compiler('fortran')
  fortran_checks = fortran.get_supported_arguments('-fcheck=bounds,pointer')
  fortran_options = ['fortran_std=f2018', 'optimization=0']
  test(
    'fortran',
    executable(
      'binding',
      fortran_module,
      'binding.f90',
      fortran_args: fortran_checks,
      dependencies: hlsing_dep,
      override_options: fortran_options,
    ),
    suite: 'fortran',
    timeout: 300,
  )

  wide_defaults = ['-fdefault-integer-8', '-fdefault-real-8']
  if fortran.has_multi_arguments(wide_defaults)
    test(
      'fortran_wide_defaults',
      executable(
        'wide_defaults',
        fortran_module,
        'wide_defaults.f90',
        fortran_args: fortran_checks + wide_defaults,
        dependencies: hlsing_dep,
        override_options: fortran_options,
      ),
      suite: 'fortran',
    )
  endif
endif
