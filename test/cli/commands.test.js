import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { parseArguments } from '../../src/cli/arguments.js';
import { iffe } from '../../src/cli/commands.js';
import { macrosOf, needing, root, sandbox } from '../support/sandbox.js';

const { version, bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const settingsOf = (line) =>
  parseArguments(iffe, line.split(' '))
    .settings.map(({ option, value }) => `${option}=${value}`)
    .join(' ');

test('old options may be abbreviated, joined and grouped', (t) => {
  t.is(
    settingsOf('--a --co --d=1 --def --e --e=x --r --ver --st=-s --std=h --n'),
    'all= config= debug=1 define= explicit= exclude=x regress= verbose= static=-s stdio=h name-value=',
  );
  t.is(
    settingsOf('-aud1 -I x --cc gcc - -v t.iffe -r'),
    'all= undef= debug=1 include=x cc=gcc verbose= regress= output=-',
  );
});

test("a statement's flags are not options", (t) => {
  t.deepEqual(parseArguments(iffe, ['-', 'lib', 'cos', '-lm', '-v']).operands, ['lib', 'cos', '-lm', '-v']);
});

for (const [line, message] of [
  ['--seq', /unknown option/],
  ['--verbsoe', /did you mean '--verbose'/],
  ['--enable-sixel', /did you mean '--enable sixel'/],
  ['--without-x', /did you mean '--without x'/],
  ['--with-term=xterm', /did you mean '--with term=xterm'/],
  ['--prefix=/usr', /: prefix=\/usr iffe \.\.\./],
  ['--exec-prefix', /: exec_prefix=DIR iffe /],
  ['--host=arm-linux', /: host_alias=arm-linux iffe /],
  ['-c', /argument expected/],
  ['--jobs=0', /number from 1/],
  ['--all=1', /takes no value/],
  ['--assume=x', /MACRO=VALUE/],
  ['--timeout=0', /above 0/],
]) {
  test(`${line} is a usage error`, (t) => {
    t.is(t.throws(() => parseArguments(iffe, [line]), { message }).status, 2);
  });
}

test("iffe-run says how to give a configure script's variables", async (t) => {
  const box = sandbox(t);
  for (const [args, message] of [
    [['t.iffe', 'CC=clang'], /CC=clang: only one .*: CC=clang iffe-run --env \.\.\.\n/],
    [['CFLAGS=-O2 -g', 't.iffe'], /: CFLAGS='-O2 -g' iffe-run --env \.\.\.\n/],
    [['t.iffe', 'YACC=byacc'], /: YACC=byacc iffe-run \.\.\.\n/],
    [['t.iffe', 'u.iffe'], /u.iffe: only one plan or file can be run\n/],
  ]) {
    const { exitCode, stderr } = await box.run('iffe-run', args);
    t.is(exitCode, 2);
    t.regex(stderr, message);
  }
});

for (const name of Object.keys(bin)) {
  test(`${name} has help with examples, and the package's version`, async (t) => {
    const box = sandbox(t);
    t.regex(
      (await box.run(name, ['--help'])).stdout,
      new RegExp(`Usage: ${name} [^]*Examples:\\n[^]*${name}`),
    );
    t.is((await box.run(name, ['--version'])).stdout, `${name} ${version}\n`);
  });
}

test('bad input is reported before anything runs, and the old header stays', async (t) => {
  const box = sandbox(t, { 't.iffe': 'run{ >ran }end\nhrd errno\n', 'FEATURE/t': 'OLD' });
  const { exitCode, stderr } = await box.iffe('t.iffe');
  t.is(
    stderr,
    "iffe: t.iffe:2:1: error: hrd: unknown feature test; did you mean 'hdr'?\n  hrd errno\n  ^~~\n",
  );
  t.deepEqual([exitCode, box.read('FEATURE/t'), box.exists('ran')], [1, 'OLD', false]);
});

test("iffe-run's options override the plan's, and its set statements", async (t) => {
  const box = sandbox(t, { 't.iffe': 'set cc absent-cc\nhdr mine,absent_one', 'inc/mine.h': '' });
  const { stdout } = await box.sh('iffe-compile --plan -a -o x.h t.iffe | iffe-run -c "cc -Iinc" -');
  t.like(macrosOf(stdout), { _hdr_mine: '1', _hdr_absent_one: '0' });
});

test('a failed iffe-compile fails the iffe-run behind it', async (t) => {
  t.is((await sandbox(t, { 't.iffe': 'endif' }).sh('iffe-compile --plan t.iffe | iffe-run')).exitCode, 1);
});

for (const file of readdirSync(join(root, 'test/fixtures')).filter((name) =>
  /^plan-v\d+\.json$/.test(name),
)) {
  test(`the saved ${file} still runs`, async (t) => {
    const fixture = (name) => join(root, 'test/fixtures', name);
    const box = sandbox(t, {
      'names.h': '#define _named 1\n',
      'late.iffe': 'lib close\n',
      'gen.sh': 'echo "#define SCRIPT 1"\n',
    });
    const { stdout, stderr } = await box.run('iffe-run', ['-', fixture(file)], {
      env: { DEFPATH: '/bin', WANTED: 'ctype' },
    });
    t.is(stdout, readFileSync(fixture(file.replace('.json', '.h')), 'utf8'), stderr);
  });
}

test('emitted C compiles as it stands', async (t) => {
  const box = sandbox(t, {
    't.iffe':
      'hdr errno\nlib open\nlib cos math.h\nsiz long\nmem div_t.quot stdlib.h\nnum EOF\ntst own link{ int main(void) { return EOF; } }end',
  });
  await box.run('iffe-compile', ['--emit-c', 'out', 't.iffe']);
  t.is(readdirSync(box.path('out')).length, 7);
  const { exitCode, stderr } = await box.sh('cd out && cc -c *.c');
  t.is(exitCode, 0, stderr);
});

test('--ast keeps comments and ranges', async (t) => {
  const { stdout } = await sandbox(t).run('iffe-compile', ['--ast'], { input: '# one\nhdr a # two\n' });
  t.like(JSON.parse(stdout).statements, [
    { text: '# one' },
    { comment: { text: '# two', range: { start: { line: 2, column: 7 } } } },
  ]);
});

const onTerminal = (box, command) =>
  box.run('script', ['-qec', command, '/dev/null'], { env: { TERM: 'xterm' } });

needing(test, 'script')('on a terminal, the plan is a listing', async (t) => {
  t.regex(
    (await onTerminal(sandbox(t), 'iffe-compile --plan hdr errno')).stdout,
    /LINE[^]*compile +_hdr_errno/,
  );
});

needing(test, 'script')('on a terminal, a slow run shows progress, unless it is verbose', async (t) => {
  const box = sandbox(t, {
    't.iffe': 'lib open\ntst a execute{\n#include <unistd.h>\nint main(void) { return sleep(2); }\n}end',
  });
  const { stdout } = await onTerminal(box, 'iffe t.iffe');
  t.regex(stdout, /iffe: 1 of 2 probes/);
  t.true(stdout.endsWith('\r\x1b[K'));
  t.notRegex((await onTerminal(box, 'iffe -v t.iffe')).stdout, /probes/);
  t.is((await box.iffe('t.iffe')).stderr, '');
});

test('the depfile lists inputs and included headers, those of failed probes too', async (t) => {
  const files = {
    't.iffe':
      'inc n.h\nrun b.iffe\nrun c.sh\nhdr one,broken,absent_one\ntst a compile{\n#include "q.h"\n}end',
    'n.h': '',
    'b.iffe': '',
    'c.sh': '',
    'q.h': '',
    'in c/one.h': '#include <deep.h>\n',
    'in c/deep.h': '',
    'in c/broken.h': '#error\n',
    'in c/unused.h': '',
  };
  const box = sandbox(t, files);
  await box.iffe('-I', 'in c', '--depfile', 't.d', 't.iffe');
  const [target, ...listed] = box
    .read('t.d')
    .split(/(?<!\\)\n/)[0]
    .split(' \\\n  ');
  t.is(target, 'FEATURE/t:');
  t.deepEqual(listed.filter((file) => !file.startsWith('/')).sort(), [
    'b.iffe',
    'c.sh',
    'in\\ c/broken.h',
    'in\\ c/deep.h',
    'in\\ c/one.h',
    'n.h',
    'q.h',
    't.iffe',
  ]);
  t.true(listed.some((file) => file.endsWith('/stdio.h')));
});
