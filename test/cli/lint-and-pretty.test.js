import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { root, sandbox } from '../support/sandbox.js';

const compile = (box, line, options) => box.run('iffe-compile', line.split(' '), options);

test('--lint reports on every file, and fails only for an error', async (t) => {
  const box = sandbox(t, { 'a.iffe': 'hdrr a\nendif\n', 'b.iffe': 'hdr b.h\n' });
  const { exitCode, stderr } = await compile(box, '--lint a.iffe missing.iffe b.iffe');
  t.is(exitCode, 1);
  t.regex(
    stderr,
    /^a\.iffe:1:1: error: .*\[unknown-test\]$[^]*^a\.iffe:2:1: [^]*missing\.iffe.*not found[^]*^b\.iffe:1:5: /m,
  );
  t.like(await compile(box, '--lint b.iffe'), { exitCode: 0, stdout: '' });
  t.like(await compile(box, '--lint missing.iffe'), { exitCode: 1 });
});

test('--lint writes the text and the JSON that docs/lint.md shows', async (t) => {
  const page = readFileSync(join(root, 'docs/lint.md'), 'utf8');
  const box = sandbox(t, { 'net.iffe': 'hdr unistd.h\n' });
  t.is((await compile(box, '--lint net.iffe')).stderr, /```console\n.*\n([^]*?)```/.exec(page)[1]);
  const { stdout } = await compile(box, '--lint --format json net.iffe');
  t.deepEqual(JSON.parse(stdout), JSON.parse(/```json([^]*?)```/.exec(page)[1]));
});

test('--lint reads standard input, and minds --config', async (t) => {
  const { stderr } = await compile(sandbox(t), '--lint --config', { input: 'lib a\n( _lib_a )\n' });
  t.regex(stderr, /^<stdin>:2:3: .*undefined-name/);
});

test('neither runs a compiler or a shell block', async (t) => {
  const box = sandbox(t, {
    cc: '#!/bin/sh\ntouch ran\n',
    't.iffe': 'set cc ./cc\nlib a\npass{\ntouch ran\n}end\n',
  });
  for (const action of ['--lint', '--pretty'])
    t.like(await compile(box, `${action} t.iffe`), { exitCode: 0 });
  t.false(box.exists('ran'));
});

test('features/* skips C and shell sources, and options may follow it', async (t) => {
  const box = sandbox(t, { 'features/a': 'hdr   a\n', 'features/b.sh': 'echo   b\n' });
  const { exitCode, stderr } = await compile(box, '--pretty features/a features/b.sh --write');
  t.is(exitCode, 0);
  t.regex(stderr, /b\.sh: skipped/);
  t.deepEqual([box.read('features/a'), box.read('features/b.sh')], ['hdr a\n', 'echo   b\n']);
});

test('--pretty prints, --check names, and --write leaves tidy and broken files alone', async (t) => {
  const box = sandbox(t, { 'broken.iffe': 'if   1\n', 'tidy.iffe': 'hdr a\n', 'untidy.iffe': 'hdr   a' });
  t.like(await compile(box, '--pretty', { input: 'hdr   a' }), { exitCode: 0, stdout: 'hdr a\n' });
  t.like(await compile(box, '--pretty --check tidy.iffe untidy.iffe'), {
    exitCode: 1,
    stdout: 'untidy.iffe\n',
  });
  const { mtimeMs } = statSync(box.path('tidy.iffe'));
  const { exitCode, stderr } = await compile(box, '--pretty --write broken.iffe tidy.iffe untidy.iffe');
  t.is(exitCode, 1);
  t.regex(stderr, /broken\.iffe:1:1: error: missing endif/);
  t.deepEqual([box.read('broken.iffe'), box.read('untidy.iffe')], ['if   1\n', 'hdr a\n']);
  t.like(statSync(box.path('tidy.iffe')), { mtimeMs });
});

test('--write keeps the encoding, the mark and the line ends', async (t) => {
  const savers = {
    'latin1.iffe': (text) => Buffer.from(text, 'latin1'),
    'windows.iffe': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'utf16.iffe': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  };
  const box = sandbox(t);
  for (const [name, save] of Object.entries(savers)) box.write(name, save('print   café\nhdr   a\n'));
  await compile(box, `--pretty --write ${Object.keys(savers).join(' ')}`);
  for (const [name, save] of Object.entries(savers))
    t.deepEqual(readFileSync(box.path(name)), save('print café\nhdr a\n'));
});

test('options that do not fit are usage errors', async (t) => {
  for (const line of [
    '--pretty --write',
    '--pretty --write --check a.iffe',
    '--lint --write a.iffe',
    '--pretty --format json',
  ])
    t.like(await compile(sandbox(t), line), { exitCode: 2 }, line);
});

test('only --pretty loads Prettier', async (t) => {
  const spy = "process.on('exit', () => console.error(Object.keys(require.cache).join()));";
  const box = sandbox(t, { 'spy.cjs': spy, 't.iffe': 'hdr a\n' });
  const loaded = async (action) =>
    (await compile(box, `${action} t.iffe`, { env: { NODE_OPTIONS: '-r ./spy.cjs' } })).stderr;
  t.regex(await loaded('--pretty'), /node_modules\/prettier/);
  t.notRegex(await loaded('--plan'), /node_modules\/prettier/);
  t.notRegex(await loaded('--lint'), /node_modules\/prettier/);
});
