# The man pages are made from the headers and from the command's help, so they cannot drift.
generators = meson.project_source_root() / 'tools/generators'
pages = {'3': ['reference_page.py', meson.project_version(), public_headers]}
if get_option('command') and not meson.is_cross_build()
  pages += {'1': ['command_page.py', hlsing_command]}
endif

foreach section, recipe : pages
  man_pages += {
    section: custom_target(
      output: 'hlsing.' + section,
      command: [python, '-B', files(generators / recipe[0]), recipe[1], recipe.get(2, [])],
      depend_files: files(generators / 'roff.py', generators / 'c_headers.py'),
      capture: true,
      install: true,
      install_dir: get_option('mandir') / 'man' + section,
    ),
  }
endforeach
