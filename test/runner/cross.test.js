import test from 'ava';
import { needing, probe } from '../support/sandbox.js';

const CC = 'aarch64-linux-gnu-gcc';
const withCompiler = needing(test, CC);
const withEmulator = needing(test, CC, 'qemu-aarch64');
const UNSIGNED_CHAR = 'lib open\ntst unsigned_char execute{\nint main(void) { return (char)-1 < 0; }\n}end';

/** Stands for any machine that cannot run the target's programs, whatever emulators this one has registered. */
const FOREIGN = `${CC} -Wl,--dynamic-linker=/absent/ld.so`;

withCompiler('siz and typ need no running program', async (t) => {
  const files = { 'big.h': 'typedef char big_t[5000000000];\n' };
  const { macros, stderr } = await probe(t, 'siz long.double,big_t big.h\ntyp __int128_t', {
    args: ['-c', FOREIGN, '-I.'],
    files,
  });
  t.like(macros, { _siz_long_double: '16', _siz_big_t: '5000000000', _typ___int128_t: '1' });
  t.is(stderr, '');
});

for (const [title, cc] of [
  ['foreign', FOREIGN],
  ['loaderless', 'cc -Wl,--dynamic-linker=/absent/ld.so'],
]) {
  needing(test, cc.split(' ')[0])(
    `a ${title} program is an error that names the line and the options`,
    async (t) => {
      const { exitCode, stderr } = await probe(t, UNSIGNED_CHAR, { args: ['-c', cc] });
      t.regex(
        stderr,
        /t\.iffe:2:1: error: test programs cannot be executed here[^]*--runner.*--cross.*--assume/,
      );
      t.is(exitCode, 1);
    },
  );
}

withCompiler('--assume stands in for running', async (t) => {
  const { macros } = await probe(t, UNSIGNED_CHAR, { args: ['-c', FOREIGN, '--assume', '_unsigned_char=1'] });
  t.is(macros._unsigned_char, '1');
});

withEmulator('--runner runs test programs', async (t) => {
  const source = `${UNSIGNED_CHAR}\ntst seven status{ int main(void) { return 7; } }end\ncross{\necho "#define HERE 1"\n}end`;
  const { macros } = await probe(t, source, {
    args: ['-c', CC, '--runner', 'qemu-aarch64 -L /usr/aarch64-linux-gnu'],
  });
  t.like(macros, { _unsigned_char: '1', _seven: '7', HERE: '1' });
});

for (const args of [
  ['--runner', 'false'],
  ['--runner', 'absent-emulator'],
  ['--cross', 'board'],
]) {
  test(`${args.join(' ')} that runs nothing is an error`, async (t) => {
    const { exitCode, stderr } = await probe(t, UNSIGNED_CHAR, { args });
    t.regex(stderr, /cannot be executed here/);
    t.is(exitCode, 1);
  });
}

test('--cross runs programs and cross blocks through crossexec', async (t) => {
  const files = { '../bin/crossexec': '#!/bin/sh\nexport TYPE=$1\nshift\nexec "$@"\n' };
  const source =
    'cross{\necho "#define A $TYPE"\n}end\noutput{\n#include <stdlib.h>\nint main(void) { printf("#define B %s\\n", getenv("TYPE")); return 0; }\n}end';
  t.like((await probe(t, source, { files, args: ['-x', 'board'] })).macros, { A: 'board', B: 'board' });
});
