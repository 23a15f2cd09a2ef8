if has_fortran
  test(
    'fortran',
    executable(
      'binding',
      fortran_module,
      'binding.f90',
      fortran_args: meson.get_compiler('fortran').get_supported_arguments('-fcheck=bounds,pointer'),
      dependencies: hlsing_dep,
      override_options: ['fortran_std=f2018', 'optimization=0'],
    ),
    suite: 'fortran',
    timeout: 300,
  )
endif
