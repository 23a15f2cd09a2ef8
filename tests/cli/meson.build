command_tests = [
  'bkm',
  'landscape',
  'paper',
  'blowup',
  'estimate',
  'series',
  'stored',
]

# Sanitizers cannot run in a small address space, and add to every peak.
if get_option('b_sanitize') == 'none'
  command_tests += 'limits'
endif

# This repeats the slow test 'paper' but for gnuplot, so sanitizers would learn little from it.
if get_option('b_sanitize') == 'none'
  command_tests += 'pictures'
endif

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
