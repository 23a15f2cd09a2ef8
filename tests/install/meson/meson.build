project('consumer', 'c', 'fortran')

hlsing = dependency('hlsing')
executable('blowup', 'blowup.c', dependencies: hlsing)

source = hlsing.type_name() == 'internal' ? subproject('hlsing') : hlsing
executable('eye', 'eye.f90', source.get_variable('fortran_module'), dependencies: hlsing)
