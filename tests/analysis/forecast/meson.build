unit_tests += {'forecast_states': files('forecast.c', '../../flow/sampled/states.c')}

if is_variable('host_program')
  test(
    'host_forecasts',
    find_program('host.sh'),
    env: {'HLSING': host_program.full_path()},
    depends: host_program,
    suite: 'example',
    timeout: 300,
  )
endif
