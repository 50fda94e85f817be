// The script's command line, as packagers know it from Autoconf, and the command that writes the script.
import { statSync } from 'node:fs';
import test from 'ava';
import { macrosOf, sandbox } from '../support/sandbox.js';
import { project } from '../support/script.js';

const SOURCE = `project token 1.2.0 https://example.org/bugs
set autoconf
set export c.json
set template values.in
default GREETING hello
opt colour = yes note{ paint the output }end
with pager note{ page through a program }end
lib open,absent_one
mac MINE
`;

/** The project above, with a template of these variables. `values` reads them back from a run. */
async function token(t, ...names) {
  const box = await project(t, SOURCE, { 'values.in': names.map((name) => `@${name}@\n`).join('') });
  return { ...box, values: ({ outputs }) => outputs.values?.split('\n').slice(0, -1) };
}

const exported = ({ outputs }) => JSON.parse(outputs['c.json']);

test('a directory is as given in a template, and expanded in an export', async (t) => {
  const box = await token(t, 'prefix', 'exec_prefix', 'bindir', 'libdir', 'docdir', 'mandir');
  const result = await box.configure(
    ['--prefix', '/opt/a b/', '--exec-prefix=/arch', '--libdir=${prefix}/lib64', 'mandir=/man'],
    { env: { bindir: '/from-the-environment' } },
  );
  t.deepEqual(box.values(result), [
    '/opt/a b',
    '/arch',
    '${exec_prefix}/bin',
    '${prefix}/lib64',
    '${datarootdir}/doc/${PACKAGE_TARNAME}',
    '/man',
  ]);
  t.like(exported(result), {
    bindir: '/arch/bin',
    libdir: '/opt/a b/lib64',
    docdir: '/opt/a b/share/doc/token',
  });
});

test('options set their variables, and the last of a name stands', async (t) => {
  const box = await token(t);
  t.like(exported(await box.configure()), { enable_colour: 'yes', with_pager: 'no' });
  const result = await box.configure(['--enable-colour', '--disable-colour', "--with-pager=less -x='4'"]);
  t.like(exported(result), { enable_colour: 'no', with_pager: "less -x='4'" });
});

test('VAR=value wins over the environment, which wins over a default', async (t) => {
  const box = await token(t, 'CFLAGS', 'GREETING');
  t.deepEqual(box.values(await box.configure()), ['-g -O2', 'hello']);
  const result = await box.configure(['CFLAGS=-O1 -DMINE'], { env: { CFLAGS: '-O0', GREETING: 'hi' } });
  t.deepEqual(box.values(result), ['-O1 -DMINE', 'hi']);
  t.is(macrosOf(result.outputs['config.h']).HAVE_MINE, '1');
});

test('what packagers give to every package is taken in silence', async (t) => {
  const args = `--sysconfdir=/etc --runstatedir=/run --program-prefix= --disable-silent-rules
    --disable-dependency-tracking --disable-maintainer-mode --disable-static --enable-shared
    -C --cache-file=/dev/null ac_cv_func_open=no --quiet`;
  const { exitCode, stdout, stderr, outputs } = await (await token(t)).configure(args.split(/\s+/));
  t.deepEqual([exitCode, stdout, stderr], [0, '', '']);
  t.is(macrosOf(outputs['config.h']).HAVE_OPEN, '1');
});

test('--help and --version come from the file, and need no compiler', async (t) => {
  const box = await token(t);
  const [help, version] = [await box.configure(['CC=absent-cc', '--help']), await box.configure(['-V'])];
  t.regex(help.stdout, /--(?:en|dis)able-colour.*paint the output/);
  t.regex(help.stdout, /--with-pager.*page through a program/);
  t.regex(help.stdout, /GREETING.*hello/);
  t.regex(help.stdout, /--prefix/);
  t.regex(version.stdout, /^token .*1\.2\.0/);
  t.deepEqual([help.exitCode, version.exitCode], [0, 0]);
  t.false(box.list().some((name) => /^build\d\//.test(name)));
});

test('a wrong command line is status 2, names the word, and makes no output', async (t) => {
  const box = await token(t);
  for (const word of [
    '--pref=/x',
    '--prefix',
    '--bindir=bin',
    'sparc-sun-solaris',
    '--jobs=0',
    '--assume=1',
  ]) {
    const { exitCode, stderr, outputs } = await box.configure([word]);
    t.true(stderr.includes(`error: ${word.split('=')[0]}`), stderr);
    t.deepEqual([exitCode, outputs], [2, {}], word);
  }
});

test('a feature that the file does not name is a warning, nothing, or an error', async (t) => {
  const box = await token(t);
  const withUnknown = (...args) => box.configure(['--with-absent', ...args]);
  const warned = await withUnknown();
  t.regex(warned.stderr, /warning: .*--with-absent/);
  t.is(warned.exitCode, 0);
  t.like(await withUnknown('--disable-option-checking'), { exitCode: 0, stderr: '' });
  const refused = await withUnknown('--enable-option-checking=fatal');
  t.regex(refused.stderr, /error: .*--with-absent/);
  t.deepEqual([refused.exitCode, refused.outputs], [2, {}]);
});

for (const jobs of ['--jobs=1', '--jobs=3'])
  test(`the terminal and config.log have each probe once, in order, ${jobs}`, async (t) => {
    const source =
      'project p 1\nlib open,absent_one\ntst own compile{\n#error my own words\n}end\nopt colour';
    const box = await project(t, source);
    const { stdout } = await box.configure([jobs, '--prefix=/opt']);
    t.deepEqual(stdout.match(/^checking for (?:open|absent_one).*/gm), [
      'checking for open... yes',
      'checking for absent_one... no',
    ]);
    t.regex(stdout, /prefix\b.*\/opt\n[^]*colour.*no\n/);
    const log = box.read('build0/config.log');
    t.regex(log, /^\$ .*configure.*--prefix=\/opt/m);
    t.regex(
      log,
      /configure\.iffe:2\b.*open.*yes[^]*configure\.iffe:2\b.*absent_one.*no[^]*configure\.iffe:3\b/,
    );
    t.regex(log, /\bcc .*-g -O2[^]*error: .*my own words/);
  });

test('it runs in the source directory, or anywhere with --srcdir, and writes only where it runs', async (t) => {
  const box = await token(t, 'srcdir');
  const env = { IFFE_RUN: 'no' };
  box.write('elsewhere/configure', box.read('src/configure'));
  const sources = () => box.list().filter((name) => name.startsWith('src/'));
  const before = sources();
  const apart = await box.build(['../elsewhere/configure', '--srcdir', '../src'], env, 'odd $name');
  t.deepEqual(box.values(apart), ['../src']);
  t.deepEqual([sources(), box.temporaries()], [before, []]);
  const inside = await box.build(['sh', 'configure'], env, 'src');
  t.deepEqual(box.values(inside), ['.']);
  t.is(inside.outputs['config.h'], apart.outputs['config.h']);
});

test('--host picks the tools with its prefix, and never the native compiler', async (t) => {
  const box = await token(t, 'CC', 'AR', 'host');
  box.write('../bin/toy-linux-gnu-gcc', '#!/bin/sh\nexec cc -DMINE "$@"\n');
  box.write('../bin/toy-linux-gnu-ar', '');
  const result = await box.configure(['--host=toy-linux-gnu']);
  t.deepEqual(box.values(result), ['toy-linux-gnu-gcc', 'toy-linux-gnu-ar', 'toy-linux-gnu']);
  t.is(macrosOf(result.outputs['config.h']).HAVE_MINE, '1');
  const { exitCode, stderr } = await box.configure(['--host', 'absent-linux-gnu']);
  t.regex(stderr, /error: no compiler for absent-linux-gnu/);
  t.is(exitCode, 1);
});

test('--assume takes the place of a probe', async (t) => {
  const { outputs } = await (
    await token(t)
  ).configure(['--assume=HAVE_OPEN=0', '--assume', 'HAVE_ABSENT_ONE=7']);
  t.like(macrosOf(outputs['config.h']), { HAVE_OPEN: undefined, HAVE_ABSENT_ONE: '7' });
});

const RUNS =
  'project p 1\ntst runs execute{\n#include <stdlib.h>\nint main(void) { return !getenv("BOARD"); }\n}end';

test('--runner runs the test programs', async (t) => {
  const box = await project(t, RUNS);
  const answer = async (...args) => macrosOf((await box.configure(args)).outputs['config.h'])._runs;
  t.deepEqual([await answer(), await answer('--runner=env BOARD=1')], [undefined, '1']);
});

test('a test program that cannot run is an error that names the ways out', async (t) => {
  const box = await project(t, RUNS);
  const foreign = 'LDFLAGS=-Wl,--dynamic-linker=/absent/ld.so';
  const { exitCode, stderr } = await box.configure([foreign]);
  t.regex(stderr, /configure\.iffe:2:.*error: [^]*--runner[^]*--assume/);
  t.is(exitCode, 1);
  t.is((await box.configure([foreign, '--assume=_runs=1'])).exitCode, 0);
});

test('--no-create leaves the outputs to config.status', async (t) => {
  const box = await token(t, 'prefix');
  t.deepEqual((await box.configure(['--no-create', '--prefix=/p'])).outputs, {});
  t.deepEqual(box.values(await box.build(['./config.status'], {}, 'build0')), ['/p']);
});

test('the script is executable, and has the same bytes from any directory and environment', async (t) => {
  const source = 'project p 1\nset template Makefile.in\nrun more.iffe\n';
  const [one, other] = [await project(t, source, { 'more.iffe': 'lib open\n' }), sandbox(t)];
  other.write('configure.iffe', source);
  other.write('more.iffe', 'lib open\n');
  await other.run('iffe-compile', ['--emit-configure', 'configure', other.path('configure.iffe')], {
    env: { CC: 'other-cc', CFLAGS: '-DOTHER', LC_ALL: 'C.UTF-8', TZ: 'Asia/Tokyo' },
  });
  t.is(other.read('configure'), one.read('src/configure'));
  t.truthy(statSync(other.path('configure')).mode & 0o100);
});

test('--check tells whether the script is current, and writes nothing', async (t) => {
  const box = await project(t, 'project p 1\nlib open\n');
  const script = box.read('src/configure');
  const check = async (file) =>
    (await box.run('iffe-compile', ['--emit-configure', file, '--check', 'src/configure.iffe'])).exitCode;
  t.deepEqual([await check('src/configure'), await check('src/absent')], [0, 1]);
  box.write('src/configure.iffe', 'project p 1\nlib close\n');
  t.is(await check('src/configure'), 1);
  t.deepEqual([box.read('src/configure'), box.exists('src/absent')], [script, false]);
});

for (const [source, error] of [
  ['lib open', /project/],
  ['hdr errno\nproject p 1', /t\.iffe:\d:1: error: .*project/],
  ['project p 1\nhdr $name', /t\.iffe:2:1: error: a configure script cannot .*\$name/],
  ['project p 1\n\ncross{\n:\n}end', /t\.iffe:3:1: error: a configure script cannot .*cross\{/],
  ['project p 1\nrun $name', /t\.iffe:2:1: error: a configure script cannot /],
  ['project p 1\nif 1\n  nxt stdio\nendif', /t\.iffe:3:3: error: a configure script cannot .*nxt/],
  ['project p 1\nif 1\nset config\nendif', /t\.iffe:3:1: error: a configure script cannot set config/],
])
  test(`a refusal has its place, and leaves the old script: ${JSON.stringify(source)}`, async (t) => {
    const box = sandbox(t, { 't.iffe': source, configure: 'OLD' });
    const { exitCode, stderr } = await box.run('iffe-compile', ['--emit-configure', 'configure', 't.iffe']);
    t.regex(stderr, error);
    t.deepEqual([exitCode, box.read('configure')], [1, 'OLD']);
  });
