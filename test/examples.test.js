// The example builds four ways, for the build system's own target, and each rebuilds exactly what a change calls for.
import { appendFileSync, cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { hasCommand, macrosOf, needing, root, sandbox } from './support/sandbox.js';

const TOKEN = /^[0-9a-f]{8} \(one of 4\.29497e\+09, from \S+\)\n$/;
const EMULATOR = ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu'];

/** Each run of the probes leaves a line in `$RUNS`. */
const MORE_PROBES = `hdr probed
mac FROM_CFLAGS,__aarch64__
RAN = tst execute{
int main(void) { return 0; }
}end
run{
echo >>"$RUNS"
}end
`;

function example(t) {
  const box = sandbox(t, { 'my inc/probed.h': '' });
  const cwd = box.path('my project');
  cpSync(join(root, 'examples'), cwd, { recursive: true });
  const append = (name, text) => appendFileSync(join(cwd, name), text);
  append('probes.iffe', MORE_PROBES);
  append('token.c', '#ifndef __SSP_STRONG__\n#error a kept flag is missing\n#endif\n');
  const env = { RUNS: box.path('runs'), CFLAGS: `-DFROM_CFLAGS '-I${box.path('my inc')}'` };
  const sh = (script, reject = true) => box.sh(script, { reject, cwd, env });
  const macros = (out) => macrosOf(readFileSync(join(cwd, out, 'config.h'), 'utf8'));
  return { box, append, sh, macros, cwd };
}

const systems = {
  Make: {
    needs: ['make'],
    configure: 'make -f direct.mk config.mk',
    build: 'make -f direct.mk -j2',
    out: '.',
    cross: `CC=aarch64-linux-gnu-gcc RUNNER='${EMULATOR.join(' ')}'`,
  },
  CMake: {
    needs: ['cmake', 'ninja'],
    configure: 'cmake -G Ninja -B build',
    build: 'ninja -C build',
    out: 'build',
    check: [
      'CMakeLists.txt',
      'if(NOT SIZEOF_VOID_P EQUAL CMAKE_SIZEOF_VOID_P)\nmessage(FATAL_ERROR size)\nendif()\n',
    ],
    crossFile: `set(CMAKE_SYSTEM_NAME Linux)
      set(CMAKE_CROSSCOMPILING_EMULATOR ${EMULATOR.join(' ')})
      set(CMAKE_FIND_ROOT_PATH /usr/aarch64-linux-gnu)
      set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM ONLY)`,
    cross:
      '-DCMAKE_TOOLCHAIN_FILE="$PWD/cross" -DCMAKE_C_COMPILER="$(command -v aarch64-linux-gnu-gcc)" -DCMAKE_MAKE_PROGRAM="$(command -v ninja)"',
  },
  Meson: {
    needs: ['meson', 'ninja'],
    configure: 'meson setup build',
    build: 'ninja -C build',
    out: 'build',
    check: [
      'meson.build',
      "assert(answers['SIZEOF_VOID_P'].to_int() == meson.get_compiler('c').sizeof('void*'))\n",
    ],
    crossFile: `[binaries]\nc = 'aarch64-linux-gnu-gcc'\nexe_wrapper = ['${EMULATOR.join("', '")}']
[host_machine]\nsystem = 'linux'\ncpu_family = 'aarch64'\ncpu = 'aarch64'\nendian = 'little'\n`,
    cross: '--cross-file cross',
  },
};

for (const [name, { needs, configure, build, out, check, crossFile = '', cross }] of Object.entries(
  systems,
)) {
  needing(test, ...needs)(`${name} probes again only after a change`, async (t) => {
    const { box, append, sh, macros, cwd } = example(t);
    const built = () => statSync(join(cwd, out, 'token'), { throwIfNoEntry: false })?.mtimeMs;
    const work = async () => {
      const before = [box.read('runs').length, built()];
      await sh(build);
      return { probings: box.read('runs').length - before[0], compiled: built() !== before[1] };
    };
    if (check) append(...check);
    await sh(configure);
    t.deepEqual(await work(), { probings: 0, compiled: true });
    t.like(macros(out), { HAVE_PROBED_H: '1', HAVE_FROM_CFLAGS: '1' });
    t.regex((await sh(`${out}/token 4`)).stdout, TOKEN);
    t.deepEqual(await work(), { probings: 0, compiled: false });

    box.write('my inc/probed.h', '/* the same answer */\n');
    t.deepEqual(await work(), { probings: 1, compiled: false });
    t.deepEqual(await work(), { probings: 0, compiled: false });

    await sh('rm "../my inc/probed.h"');
    t.deepEqual(await work(), { probings: 1, compiled: true });

    append('probes.iffe', 'need hdr absent_one note{ install it }end\n');
    const failed = await sh(`${build} 2>&1`, false);
    t.regex(failed.stdout, /probes\.iffe:\d+:1: error: [^]*install it/);
    t.true(failed.failed);
  });

  needing(
    test,
    ...needs,
    'aarch64-linux-gnu-gcc',
    EMULATOR[0],
  )(`${name} cross compiles`, async (t) => {
    const { append, sh, macros } = example(t);
    if (check) append(...check);
    append('cross', crossFile);
    if (name === 'Meson' && hasCommand('pkg-config')) append('probes.iffe', 'need ! pkg libcrypt\n');
    await sh(`${configure} ${cross} && ${build} ${name === 'Make' ? cross : ''}`);
    t.like(macros(out), { HAVE___AARCH64__: '1', RAN: '1' });
    t.regex((await sh(`${EMULATOR.join(' ')} ${out}/token 4`)).stdout, TOKEN);
  });
}

needing(test, 'make')('Make follows the options, the flags and the compiler', async (t) => {
  const { box, sh, macros } = example(t);
  box.write('mycc', '#!/bin/sh\nexec cc "$@"\n');
  const probings = async (script) => {
    box.write('runs', '');
    await sh(
      `export CC=../mycc IFFE_OPTIONS='--enable uppercase' CPPFLAGS='-DODD="\\"#\\$$x\\""'; ${script}`,
    );
    return box.read('runs').length;
  };
  const make = 'make -f direct.mk';
  t.is(await probings(make), 1);
  t.regex((await sh('./token 64')).stdout, /^[0-9A-F]{128} /);
  t.is(await probings(`${make} SHELL=/absent`), 0);
  t.is(await probings(`touch ../mycc && ${make} config.mk`), 1);
  t.is(await probings(`rm config.h && ${make} config.mk`), 1);
  t.is(await probings(`${make} config.mk CFLAGS=-O1 && ${make} config.mk CFLAGS=-O1`), 1);
  t.false('HAVE_FROM_CFLAGS' in macros('.'));
});

const EMIT = 'iffe-compile --emit-configure configure configure.iffe';

for (const make of ['make', 'bmake']) {
  needing(test, make)(`the shipped script and ${make} install from a build directory`, async (t) => {
    const box = sandbox(t, {});
    cpSync(join(root, 'examples'), box.path('source'), { recursive: true });
    const configure = 'IFFE_RUN=no ../source/configure --prefix=/usr --enable-uppercase';
    await box.sh(`mkdir build && cd build && ${configure} && ${make} install DESTDIR=../stage`, {
      reject: true,
    });
    t.regex((await box.sh('stage/usr/bin/token 64')).stdout, /^[0-9A-F]{128} /);
    await box.sh(`cd build && ${make} distclean`, { reject: true });
    t.deepEqual(readdirSync(box.path('build')), []);
  });
}

needing(test, 'make')('the Makefile configures again once for a new script', async (t) => {
  const { box, sh } = example(t);
  await sh(`${EMIT} && ./configure && make`);
  t.is(box.read('runs').length, 1);
  await sh(`echo 'hdr absent_one' >>probes.iffe && ${EMIT} && make && make -q token`);
  t.is(box.read('runs').length, 2);
});

needing(
  test,
  'make',
  'aarch64-linux-gnu-gcc',
  EMULATOR[0],
)('the script cross compiles', async (t) => {
  const { sh, macros } = example(t);
  const runner = EMULATOR.join(' ');
  await sh(`${EMIT} && IFFE_RUN=no ./configure --host=aarch64-linux-gnu --runner='${runner}' && make`);
  t.like(macros('.'), { HAVE___AARCH64__: '1', RAN: '1' });
  t.regex((await sh(`${runner} ./token 4`)).stdout, TOKEN);
});

test('the program falls back to the device where the functions are missing', async (t) => {
  const pins = '--assume HAVE_GETRANDOM=0 --assume HAVE_ARC4RANDOM_BUF=0';
  const { stdout } = await example(t).sh(
    `iffe ${pins} -o config.h probes.iffe && cc -I. -fstack-protector-strong -o token token.c compat/*.c -lm && ./token`,
  );
  t.regex(stdout, /from \/dev\/urandom/);
});

for (const [name, option] of [
  ['Make', 'PKG_CONFIG_PATH="$PWD/../prefix/lib/pkgconfig"'],
  ['CMake', '-DCMAKE_PREFIX_PATH="$PWD/../prefix"'],
  ['Meson', '-Dpkg_config_path="$PWD/../prefix/lib/pkgconfig"'],
]) {
  const { needs, configure, out } = systems[name];
  needing(
    test,
    ...needs,
    'pkg-config',
  )(`${name} looks for packages where its user says`, async (t) => {
    const { box, append, sh, macros } = example(t);
    box.write('prefix/lib/pkgconfig/own.pc', 'Name: own\nDescription: own\nVersion: 1\n');
    append('probes.iffe', 'FOUND = pkg own\n');
    await sh(`${configure} ${option}`);
    t.is(macros(out).FOUND, '1');
  });
}
