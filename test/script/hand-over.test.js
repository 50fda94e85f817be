// The script lets iffe-run do the probing only where that would do what the script says.
import { rmSync } from 'node:fs';
import test from 'ava';
import { macrosOf } from '../support/sandbox.js';
import { project } from '../support/script.js';

const SOURCE = `project p 1
set export c.mk
set template Makefile.in
with text
opt colour
lib open,close
mac MINE
run more.iffe
`;
const FILES = {
  'more.iffe': 'str WHERE $sysconfdir\n',
  'Makefile.in': '@prefix@ @srcdir@ @CC@ @CFLAGS@ @with_text@ @host@\n',
};

/** An iffe-run that leaves the file `handed` when it is asked to probe. */
const spy = (version = 'exec iffe-run --version') =>
  `#!/bin/sh\ncase $1 in --version) ${version}; exit;; esac\n: >../handed\nexec iffe-run "$@"\n`;

async function withSpy(t, script = spy()) {
  const box = await project(t, SOURCE, { ...FILES, spy: script });
  const configure = async (...args) => {
    const result = await box.configure(args, { env: { IFFE_RUN: '../src/spy' } });
    return { ...result, isHanded: box.exists('handed'), macros: macrosOf(result.outputs['config.h'] ?? '') };
  };
  return { ...box, alone: box.configure, configure };
}

test('a run that is handed over follows the command line, and gives the same outputs', async (t) => {
  const box = await withSpy(t);
  const args = [
    '--prefix=/a b',
    "--with-text=it's",
    '--enable-colour',
    '--assume=_lib_close=0',
    'CFLAGS=-DMINE',
  ];
  const handed = await box.configure(...args);
  t.like(handed, { isHanded: true, exitCode: 0, stderr: '' });
  t.like(handed.macros, { _lib_close: undefined, _mac_MINE: '1', WHERE: '"/a b/etc"' });
  t.deepEqual(handed.outputs, (await box.alone(args)).outputs);
  rmSync(box.path('build0/Makefile'));
  t.deepEqual((await box.build(['./config.status'], {}, 'build0')).outputs, handed.outputs);
});

test('iffe-run on PATH is taken, as config.log says, unless IFFE_RUN is no', async (t) => {
  const box = await project(t, SOURCE, FILES);
  await box.configure([], { env: { IFFE_RUN: undefined } });
  await box.configure();
  t.regex(box.read('build0/config.log'), /handed to .*iffe-run/);
  t.notRegex(box.read('build1/config.log'), /handed to/);
});

test('a failure of iffe-run is the failure of the script', async (t) => {
  const { exitCode, stderr, isHanded, outputs } = await (await withSpy(t)).configure('CC=absent-cc');
  t.regex(stderr, /error: .*absent-cc/);
  t.deepEqual([exitCode, isHanded, outputs], [1, true, {}]);
});

test('a later iffe-run is taken', async (t) => {
  t.like(await (await withSpy(t, spy('echo iffe-run 100.0.0'))).configure(), { isHanded: true, exitCode: 0 });
});

for (const [title, script] of Object.entries({
  'is older': spy('echo iffe-run 0.99.99'),
  'tells no version': spy('echo something else'),
  'has no Node': '#!/usr/bin/env absent-node\n',
}))
  test(`the script goes on by itself, in silence, if iffe-run ${title}`, async (t) => {
    const result = await (await withSpy(t, script)).configure();
    t.like(result, { isHanded: false, exitCode: 0, stderr: '', macros: { _lib_open: '1' } });
  });

for (const file of ['configure.iffe', 'more.iffe'])
  test(`a changed ${file} is a warning, and the script keeps to its own statements`, async (t) => {
    const box = await withSpy(t);
    box.write(`src/${file}`, `${box.read(`src/${file}`)}lib read\n`);
    const result = await box.configure();
    t.regex(result.stderr, new RegExp(`warning: ${file} .*out of date`));
    t.like(result, { isHanded: false, exitCode: 0, macros: { _lib_open: '1', _lib_read: undefined } });
  });

test('the script needs no iffe file', async (t) => {
  const box = await withSpy(t);
  for (const file of ['configure.iffe', 'more.iffe']) rmSync(box.path(`src/${file}`));
  t.like(await box.configure(), { isHanded: false, stderr: '', macros: { WHERE: '"/usr/local/etc"' } });
});

test('the patches that the page for packagers gives have their effect', async (t) => {
  const source = 'project p 1\nlib local\nlib open,close,read\ntst own compile{ int x = ; }end\n';
  const box = await project(t, source, { 'own.h': 'static __inline__ int local(void) { return 1; }\n' });
  const patched = box
    .read('src/configure')
    .replace('at 2; probe', 'at 2; group -I../src own.h; probe')
    .replace('at 3; ', 'assume_answer _lib_close=0\nat 3; ')
    .replace(' _lib_read=read', '')
    .replace(/(at 4; code )'[^']*'/, "$1'int x;'");
  box.write('src/configure', patched);
  const { stderr, outputs } = await box.configure();
  t.is(stderr, '');
  t.like(macrosOf(outputs['config.h']), {
    _lib_local: '1',
    _lib_open: '1',
    _lib_close: undefined,
    _lib_read: undefined,
    _own: '1',
  });
});

test('a patch to the script is followed', async (t) => {
  const box = await withSpy(t);
  box.write('src/configure', box.read('src/configure').replaceAll('WHERE', 'PATCHED'));
  t.like(await box.configure(), {
    isHanded: false,
    macros: { WHERE: undefined, PATCHED: '"/usr/local/etc"' },
  });
});
