if get_option('command')
  subdir('cli')
endif
if get_option('examples')
  subdir('manual')
endif
