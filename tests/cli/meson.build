command_tests = [
  'series',
  'stored',
]

foreach name : command_tests
  test(
    'command_' + name,
    find_program(name + '.sh'),
    env: {'HLSING': hlsing_command.full_path(), 'TEST_DATA': test_data},
    depends: hlsing_command,
    suite: 'command',
    timeout: 300,
  )
endforeach
