project('token', 'c', meson_version: '>=0.63')

# The recipe: it makes config.h, `answers` and `probes` from probes.iffe.
toolchain = {
  'CC': meson.get_compiler('c').cmd_array(),
  'CPPFLAGS': ['-D_FILE_OFFSET_BITS=64'],
  'CFLAGS': get_option('c_args') + (get_option('c_std') == 'none' ? [] : ['-std=' + get_option('c_std')]),
  'LDFLAGS': get_option('c_link_args'),
  'LIBS': [],
}
runner = ''
wrapper = find_program('exe_wrapper', required: false)
if wrapper.found() and meson.version().version_compare('>=1.10')
  runner = '"' + '" "'.join(wrapper.cmd_array()) + '"'
elif wrapper.found()
  runner = '@0@'.format(wrapper).split('-> [')[1].split(']>')[0].replace('\', ', '\' ')
endif
env = environment()
foreach name, words : toolchain
  env.set(name, '')
  foreach word : words
    env.append(name, '\'' + word.replace('\'', '\'"\'"\'') + '\'', separator: ' ')
  endforeach
endforeach
pkg_config = find_program('pkg-config', 'pkgconfig', required: false)
native_pkg_config = find_program('pkg-config', 'pkgconfig', required: false, native: true)
libdir = [meson.get_external_property('pkg_config_libdir', [])]
if pkg_config.found()
  # In a cross build, the build machine's packages are not the target's.
  is_foreign = (meson.is_cross_build() and libdir == [[]] and native_pkg_config.found()
    and pkg_config.full_path() == native_pkg_config.full_path())
  env.set('PKG_CONFIG', is_foreign ? 'false' : pkg_config.full_path())
endif
env.set('PKG_CONFIG_PATH', ':'.join(get_option('pkg_config_path')))
if libdir != [[]]
  env.set('PKG_CONFIG_LIBDIR', libdir, separator: ':')
endif
if meson.get_external_property('sys_root', '') != ''
  env.set('PKG_CONFIG_SYSROOT_DIR', meson.get_external_property('sys_root'))
endif
out = meson.current_build_dir()
probing = run_command(find_program('iffe-run', native: true), '--env', '--runner=' + runner,
  '--output=' + out / 'config.h', '--export=' + out / 'probes.keyval',
  '--depfile=' + out / 'probes.d', '--depfile-target=probes.keyval', files('probes.iffe'), env: env, check: false)
if probing.returncode() != 0
  error(probing.stderr().strip())
elif probing.stderr() != ''
  warning(probing.stderr().strip())
endif
# Only configure_file reads a depfile, and it would hide iffe's messages.
answers = import('keyval').load(
  configure_file(output: 'probes.keyval', depfile: 'probes.d', command: ['cp', out / 'probes.d', '@DEPFILE@']))
probes = declare_dependency(
  include_directories: '.',
  compile_args: answers['IFFE_CFLAGS'].split(),
  link_args: ' '.join([answers['IFFE_CFLAGS'], answers['IFFE_LDFLAGS'], answers['IFFE_LIBS']]).split())
# The end of the recipe.

sources = ['token.c']
foreach name : answers['IFFE_MISSING'].split()
  sources += 'compat' / name + '.c'
endforeach
executable('token', sources, dependencies: probes)
