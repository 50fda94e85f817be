// Arguments, the environment and paths are bytes. Here they hold \351, Latin-1's é, which is not UTF-8.
import { spawnSync } from 'node:child_process';
import test from 'ava';
import { macrosOf, needing, root, sandbox } from '../support/sandbox.js';

/** Runs a script in which `$E` is the byte, and reads its output as Latin-1. */
async function inLatin1(box, script, start = []) {
  const [command, ...args] = [...start, 'sh', '-c', `E=$(printf '\\351'); ${script}`];
  const { stdout, stderr, exitCode } = await box.run(command, args, { encoding: 'latin1' });
  return { stdout, stderr, exitCode, macros: macrosOf(stdout) };
}

const PRINTING = `tst output{
#include <stdio.h>
#include <stdlib.h>
int main(void) { return printf("#define PROGRAM %s\\n", getenv("V")) < 0; }
}end
tst run{
printf '#define BLOCK %s\\n' "$V"
}end
`;

test('a variable reaches an export, a compiler, a program and a block', async (t) => {
  const box = sandbox(t, {
    't.iffe': `add DIR $V\n${PRINTING}`,
    noting: '#!/bin/sh\nprintf "#define COMPILER %s\\n" "$V" >seen\nexec cc "$@"\n',
  });
  // Beside the byte: quotes, escapes, UTF-8, and the character that stands for a lost byte.
  const rest = "'\\0351%s$x\u00e9\ufffd";
  box.write('rest', rest);
  const { macros, stderr } = await inLatin1(
    box,
    'V=$E$(cat rest) iffe -c ./noting - t.iffe && cat seen && V=$E iffe --export e.sh -o o.h t.iffe && . ./e.sh && echo "#define DIR $DIR"',
  );
  const value = `é${Buffer.from(rest).toString('latin1')}`;
  t.like(macros, { PROGRAM: value, BLOCK: value, COMPILER: value, DIR: 'é' }, stderr);
});

for (const shell of ['/bin/bash', '/bin/zsh', '/bin/busybox', '/bin/ksh', '/bin/mksh']) {
  needing(test, shell)(`a variable passes through ${shell}`, async (t) => {
    const box = sandbox(t, { 't.iffe': `if ( 1 ) pass{\nexport V=$V$V\n}end\nendif\n${PRINTING}` });
    const { macros, stderr } = await inLatin1(box, `LC_ALL=C.UTF-8 V=a$E iffe -s ${shell} - t.iffe`);
    t.like(macros, { PROGRAM: 'aéaé', BLOCK: 'aéaé' }, stderr);
  });
}

needing(test, 'pkg-config')('a variable reaches pkg-config', async (t) => {
  const box = sandbox(t, { 'mine.pc': 'Name: mine\nDescription: mine\nVersion: 1\n' });
  const { macros, stderr } = await inLatin1(
    box,
    'mkdir $E && mv mine.pc $E && PKG_CONFIG_PATH=$PWD/$E iffe - pkg mine',
  );
  t.like(macros, { _pkg_mine: '1' }, stderr);
});

test('arguments reach the header and the compiler, and name files', async (t) => {
  const box = sandbox(t, { 'mine.h': '', 't.iffe': 'hdr mine\n' });
  const { stdout, macros, stderr } = await inLatin1(
    box,
    'mkdir $E && mv mine.h t.iffe $E && iffe -I $E -P $E -o new$E/$E.h $E/t.iffe && cat new$E/$E.h',
  );
  t.like(macros, { _hdr_mine: '1' }, stderr);
  t.regex(stdout, /^#pragma é$/m);
});

test('the working directory may have any name', async (t) => {
  const box = sandbox(t, { 't.iffe': `${PRINTING}tst run{\n: >$tmp.c; : >made\n}end\n` });
  const { stdout, macros, stderr } = await inLatin1(
    box,
    'mkdir $E && mv t.iffe $E && cd $E && iffe-compile --lint t.iffe >&2 && V=v iffe -o o.h t.iffe && cat o.h && echo * ../*',
  );
  t.like(macros, { PROGRAM: 'v', BLOCK: 'v' }, stderr);
  t.regex(stdout, /^made o.h t.iffe ..\/é$/m);
});

test('probes find the files of such a directory, and TMPDIR may be one', async (t) => {
  const source = `tst own compile{\n#include "mine.h"\n}end\nsiz char\nlib open\npth mine.h .
tst a run{\nset +f; ls -d "$TMPDIR"/iffe-* >/dev/null && echo '#define THERE 1'\n}end\n${PRINTING}`;
  const { stdout, macros, stderr } = await inLatin1(
    sandbox(t, { 't.iffe': source, 'mine.h': 'int mine;\n' }),
    'mkdir $E && mv t.iffe mine.h $E && cd $E && V=v TMPDIR=$PWD iffe --depfile d -o o.h t.iffe && cat o.h d && echo *',
  );
  t.like(macros, { _own: '1', _siz_char: '1', _lib_open: '1', THERE: '1', PROGRAM: 'v' }, stderr);
  t.regex(stdout, /^#define _pth_mine_h\b[^]*^o\.h:[^]*mine\.h[^]*^d mine.h o.h t.iffe$/m);
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/proc']).status === 0;

(canMount ? test : test.skip)('without /proc, no byte is lost in silence', async (t) => {
  const hidden = (command) =>
    inLatin1(sandbox(t), `mount -t tmpfs none /proc && ${command}`, ['unshare', '-rm']);
  const iffe = `'${process.execPath}' '${root}dist/iffe.cjs'`;
  const [argument, variable] = await Promise.all([
    hidden(`${iffe} -P $E - nop`),
    hidden(`V=$E ${iffe} - nop`),
  ]);
  t.regex(argument.stderr, /error: the argument .* is not UTF-8/);
  t.regex(variable.stderr, /warning: \$V is not UTF-8/);
  t.deepEqual([argument.exitCode, variable.exitCode], [1, 0]);
});
