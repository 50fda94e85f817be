// No output replaces an input or another output, and text stays text in each.
import { lstatSync, rmSync, utimesSync } from 'node:fs';
import test from 'ava';
import { macrosOf, needing, probe, sandbox } from '../support/sandbox.js';

const FILES = {
  't.iffe': 'hdr errno\n',
  'outer.iffe': 'set out first.h\nprint a\nset out second.h\nrun gen.sh\nrun t.iffe\n',
  'reads.iffe': 'print a\ninc inc/mine.h\n',
  'broken.iffe': 'endif\nrun t.iffe\n',
  'self.iffe': 'set out first.h\nprint a\nset out ./self.iffe\nprint b\n',
  'gen.sh': 'echo\n',
  'inc/mine.h': '#include "deep.h"\n',
  'inc/deep.h': 'int deep;\n',
};
const LINKS =
  'ln -s t.iffe soft.h; ln t.iffe hard.h; mkdir inc/sub; ln -s inc/sub down; ln -s new.h dangling';

for (const command of [
  'iffe -o ./t.iffe t.iffe',
  'iffe -o soft.h t.iffe',
  'iffe -o hard.h t.iffe',
  'iffe -o down/../../t.iffe t.iffe',
  'iffe -o ./t.iffe <t.iffe',
  'iffe - t.iffe >>t.iffe',
  'iffe --report t.iffe t.iffe',
  'iffe --report broken.iffe broken.iffe',
  'iffe --report t.iffe broken.iffe',
  'iffe-run --report t.iffe broken.iffe',
  'iffe --depfile gen.sh outer.iffe',
  'iffe --report second.h.d --depfile ./second.h.d outer.iffe',
  'iffe -o new.h --depfile dangling t.iffe',
  'iffe -o inc/mine.h reads.iffe',
  'iffe self.iffe',
  'iffe -I inc -o inc/mine.h hdr mine',
  'iffe -I inc -o inc/deep.h --depfile o.d hdr mine',
  'iffe-run -o ./plan.json plan.json',
  'iffe-compile --emit-c snippets t.iffe',
]) {
  test(`nothing is written by ${command}`, async (t) => {
    const box = sandbox(t, FILES);
    await box.sh(LINKS);
    if (command.includes('plan.json')) await box.sh('iffe-compile --plan t.iffe >plan.json');
    if (command.includes('snippets')) await box.sh(`${command} && ln -f t.iffe snippets/*`);
    const contents = () =>
      box.list().map((name) => [name, lstatSync(box.path(name)).isFile() && box.read(name)]);
    const before = contents();
    const { exitCode, stderr } = await box.sh(command);
    t.regex(stderr, /error: the \w+ would overwrite the/);
    t.deepEqual([exitCode, contents()], [1, before]);
  });
}

test('a run may read back a header that it has finished, and probes may include the last edition', async (t) => {
  const source =
    'set out a.h\nhdr errno\nset out b.h\ninc a.h\ncompile{\n#include "a.h"\nint x[_hdr_errno];\n}end\nhdr b';
  const box = sandbox(t, { 't.iffe': source });
  for (const _hdr_b of [undefined, '1']) {
    t.like(await box.iffe('-I.', '--depfile', 'o.d', 't.iffe'), { exitCode: 0, stderr: '' });
    t.like(macrosOf(box.read('b.h')), { _hdr_b });
  }
});

test('if one output cannot be written, the others stay as they were', async (t) => {
  const box = sandbox(t, { 'o.h': 'OLD', plain: '' });
  const { exitCode, stderr } = await box.iffe(
    '-o',
    'o.h',
    '--depfile',
    'plain/o.d',
    '--report',
    'r',
    'print',
    'a',
  );
  t.regex(stderr, /plain\/o\.d: error: cannot write/);
  t.regex(JSON.parse(box.read('r')).error, /cannot write/);
  t.deepEqual([exitCode, box.read('o.h'), box.list()], [1, 'OLD', ['o.h', 'plain', 'r']]);
});

for (const name of ['/dev/stdout', '/dev/stderr', '/dev/fd/3', '/proc/self/fd/3', './link']) {
  test(`${name} is written through its descriptor`, async (t) => {
    const box = sandbox(t);
    const run = `iffe -o ${name} --depfile ${name} --depfile-target goal print middle`;
    await box.sh(`ln -s /dev/stderr link; { echo before; ${run}; echo after; } >log 2>&1 3>&1`);
    t.is(box.read('log'), 'before\nmiddle\ngoal:\nafter\n');
  });
}

test('a descriptor that the caller did not open is refused', async (t) => {
  for (const number of [5, 7, 99]) {
    const { exitCode, stderr } = await sandbox(t).iffe('-o', `/dev/fd/${number}`, 'print', 'a');
    t.regex(stderr, /cannot write: that descriptor is not open/);
    t.is(exitCode, 1);
  }
});

test('a chain of dangling links is written through', async (t) => {
  const box = sandbox(t);
  await box.sh('mkdir sub; ln -s sub/next o.h; ln -s ../gen/real.h sub/next; iffe -o o.h print a');
  t.deepEqual([box.read('gen/real.h'), lstatSync(box.path('o.h')).isSymbolicLink()], ['a\n', true]);
});

test('the formatter leaves the scripts and notes of features/ alone', async (t) => {
  const others = {
    'features/script': '#!/bin/sh\nset   -e\ncmd   a\n',
    'features/plain': 'set   -e\nprint   done\n',
    'features/NOTES': 'These   probes\n    are slow\n',
    'features/TODO': 'run   the tests\nlib   is where the rest goes.\n',
    'features/notes.txt': 'see   lib\n',
  };
  const box = sandbox(t, { ...others, 'features/lib': 'lib   open\n' });
  t.like(await box.sh('iffe-compile --pretty --write features/*'), { exitCode: 0 });
  for (const [name, text] of Object.entries(others)) t.is(box.read(name), text);
  t.is(box.read('features/lib'), 'lib open\n');
});

test('a comment draws no warning', async (t) => {
  const { box, stdout } = await probe(
    t,
    'comment a/*/b /* c */\ntst a note{ lib/*.so }end compile{ int x; }end',
  );
  t.like(await box.run('cc', ['-Wall', '-Werror', '-E', '-xc', '-'], { input: stdout }), { exitCode: 0 });
  t.regex(stdout, /lib\/ \*\.so/);
});

test('name=value lines survive eval, and are quoted only for that', async (t) => {
  const source = 'typ a_t = unsigned int\ntyp b_t = char*\ntyp c_t = (x);y\nexp D "two words"\nexp E <e.h>';
  const { box, stdout } = await probe(t, source, { args: ['-n'] });
  t.regex(stdout, /^b_t=char\*$[^]*^D="two words"$/m);
  const shown = await box.sh(`${stdout}printf '[%s]' "$a_t" "$b_t" "$c_t" "$D" "$E"`);
  t.is(shown.stdout, '[unsigned int][char*][(x);y][two words][<e.h>]');
});

const ODD_DIRECTORIES = ['a;b', 'a=b', '=a', 'a%b', 'a b#c$d:e', 'a|b'];
for (const directory of ODD_DIRECTORIES) {
  for (const input of ['t.iffe', 'hdr z']) {
    needing(test, 'make')(`Make reads a depfile that names ${directory}, made from ${input}`, async (t) => {
      const header = `${directory}/z.h`;
      const box = sandbox(t, { 't.iffe': 'hdr z', [header]: '', Makefile: 'o.h:\n\t@:\n-include o.d\n' });
      await box.iffe('-I', `./${directory}`, '-o', 'o.h', '--depfile', 'o.d', ...input.split(' '));
      const isStale = async () => (await box.run('make', ['-q'])).exitCode;
      t.is(await isStale(), 0);
      utimesSync(box.path(header), Date.now() / 1000 + 9, Date.now() / 1000 + 9);
      t.is(await isStale(), 1);
      if (directory.includes('=')) return;
      rmSync(box.path(header));
      t.like(await box.run('make'), { exitCode: 0 });
    });
  }
}

needing(test, 'ninja')('Ninja reads a depfile with = and % in its paths', async (t) => {
  const rules =
    'rule iffe\n  command = iffe -I a=b -I c%d -o o.h --depfile o.d t.iffe\n  depfile = o.d\nbuild o.h: iffe\n';
  const box = sandbox(t, { 't.iffe': 'hdr y,z', 'a=b/y.h': '', 'c%d/z.h': '', 'build.ninja': rules });
  await box.run('ninja');
  t.regex((await box.run('ninja')).stdout, /no work to do/);
  t.regex(box.read('o.d'), /a=b\/y\.h[^]*c%d\/z\.h/);
});

test('a path that a depfile cannot hold is an error', async (t) => {
  const box = sandbox(t, { 'a\nb.iffe': 'print a' });
  const { exitCode, stderr } = await box.iffe('-o', 'o.h', '--depfile', 'o.d', '-i', 'a\nb.iffe');
  t.regex(stderr, /a depfile cannot hold the path "a\\nb\.iffe"/);
  t.deepEqual([exitCode, box.exists('o.h')], [1, false]);
});
