# Meson's own module for this would need CMake at build time.
foreach name : ['hlsing-config.cmake', 'hlsing-config-version.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    configuration: {
      'VERSION': meson.project_version(),
      'MAJOR': meson.project_version().split('.')[0],
      'LIBRARY': import('fs').name(hlsing_libraries.get_shared_lib().full_path()),
      'LIBDIR': get_option('prefix') / get_option('libdir'),
      'INCLUDEDIR': get_option('prefix') / get_option('includedir'),
    },
    install_dir: get_option('libdir') / 'cmake/hlsing',
  )
endforeach
