project('token', 'c')

cc = ' '.join(meson.get_compiler('c').cmd_array() + get_option('c_args'))
probes = custom_target('probes', input: 'probes.iffe', output: 'probes.h', depfile: 'probes.d',
  command: [find_program('iffe-run'), '-c', cc, '-o', '@OUTPUT@', '--depfile', '@DEPFILE@', '@INPUT@'])

executable('token', 'token.c', probes)
