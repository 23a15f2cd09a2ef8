project('consumer', 'c')
executable('blowup', 'blowup.c', dependencies: dependency('hlsing'))
