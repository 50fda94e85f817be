// A fault of the machine is never an answer, and a bad run of the script loses and leaves nothing.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { macrosOf, needing } from '../support/sandbox.js';
import { compilerThat, project } from '../support/script.js';

const OLD = { Makefile: 'OLD', 'c.mk': 'OLD', 'config.h': 'OLD', 'config.status': 'OLD' };

/** A project whose directory `build` has the outputs of an earlier run. */
async function configuredBefore(t, statements, files) {
  const source = `project p 1\nset export c.mk\nset template Makefile.in\n${statements}\n`;
  const box = await project(t, source, { 'Makefile.in': '@CC@\n', ...files });
  for (const [name, text] of Object.entries(OLD)) box.write(`build/${name}`, text);
  return {
    ...box,
    configure: (args) => box.configure(args, { directory: 'build' }),
    isAsBefore() {
      const names = readdirSync(box.path('build')).filter((name) => name !== 'config.log');
      t.deepEqual(names.sort(), Object.keys(OLD));
      t.deepEqual(Object.fromEntries(names.map((name) => [name, box.read(`build/${name}`)])), OLD);
      // A signal can come too early for GCC to remove a file of its own.
      t.deepEqual(
        box.temporaries().filter((name) => !name.startsWith('cc')),
        [],
      );
    },
  };
}

const saying = (message) => `echo "${message}" >&2; exit 1`;

for (const [title, action, expected] of [
  ['is killed', 'kill -9 $$', /compiler/],
  ['loses its child', saying('cc: fatal error: Killed signal terminated program cc1'), /Killed signal/],
  ['runs out of space', saying('cc1: fatal error: No space left on device'), /No space left/],
])
  test(`a compiler that ${title} stops the run`, async (t) => {
    const files = { cc: compilerThat('absent_one', action) };
    const box = await configuredBefore(t, 'lib open,absent_one,close', files);
    for (const jobs of ['--jobs=1', '--jobs=3']) {
      const { exitCode, stderr } = await box.configure([jobs, 'CC=../src/cc']);
      t.regex(stderr, /configure\.iffe:4:.*error: /);
      t.regex(stderr, expected);
      t.is(exitCode, 1);
      box.isAsBefore();
    }
  });

for (const [cc, expected] of [
  ['absent-cc', /error: .*absent-cc/],
  ['cc --no-such-flag', /not a working C compiler[^]*no-such-flag/],
  ['cc -Wl,--no-such-flag', /an empty program[^]*no-such-flag/],
  ['true', /not a (?:working )?C compiler/],
  ['cc -shared -fPIC', /links a call to a function that does not exist/],
])
  test(`the compiler '${cc}' gives no answer`, async (t) => {
    const box = await configuredBefore(t, 'lib open,absent_one');
    const { exitCode, stderr } = await box.configure(['--jobs=3', `CC=${cc}`]);
    t.regex(stderr, expected);
    t.is(exitCode, 1);
    box.isAsBefore();
  });

test('code that only speaks of a full disk is an ordinary no', async (t) => {
  const box = await project(t, 'project p 1\nset all\ntst a compile{\n#error No space left on device\n}end');
  t.is(macrosOf((await box.configure()).outputs['config.h'])._a, '0');
});

for (const [title, statements, expected] of [
  ['a need that is not met', 'need lib absent_one', /absent_one/],
  ['a last template that is absent', 'set template absent.in', /absent\.in/],
])
  test(`${title} leaves all old outputs`, async (t) => {
    const box = await configuredBefore(t, statements);
    const { exitCode, stderr } = await box.configure([]);
    t.regex(stderr, expected);
    t.is(exitCode, 1);
    box.isAsBefore();
  });

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

for (const [title, statements] of Object.entries({
  'a compiler fills the disk':
    'tst a link{\nchar large[3000000] = { 1 };\nint main(void) { return large[1]; }\n}end',
  'a program fills the disk':
    'tst a output{\nint main(void) { int i; for (i = 0; i < 300000; i++) puts("/* text */"); return 0; }\n}end',
  'a shell block fills the disk': 'tst a run{\nyes "/* text */" | head -n 300000; :\n}end',
  'the disk fills, and a compiler fails in silence': 'lib open,fills',
}))
  (canMount ? test : test.skip)(title, async (t) => {
    const cc = compilerThat('fills', 'cat /dev/zero >>fill 2>/dev/null; exit 1');
    const box = await project(t, `project p 1\n${statements}\n`, { cc });
    const { stdout, stderr } = await box.run('unshare', [
      '-rm',
      'sh',
      '-c',
      `mkdir small && mount -t tmpfs -o size=2m none small && cd small && echo OLD >config.h || exit
      IFFE_RUN=no ../src/configure --quiet --jobs=3 CC=../src/cc
      echo $? && rm -f config.log fill && ls -A && head -n 1 config.h`,
    ]);
    t.regex(stderr, /error: [^]*(?:disk|space)/);
    t.is(stdout, '1\nconfig.h\nOLD\n');
  });

function isAlive(pid) {
  try {
    return !/^State:\s+[ZX]/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

async function eventually(condition) {
  for (let tries = 0; tries < 600 && !condition(); tries++) await sleep(50);
  return condition();
}

/** The file `slept` shows that it was waited for, and not ended. */
const HANG = 'sleep 40 & echo $$ $! >>../pids; wait $! && : >../slept';
const HANGING = [1, 2, 3].map((n) => `tst t${n} -DN=${n} link{ int hangs; int main(void) { return 0; } }end`);

/** What is running when the signal comes, and how many processes that is. */
const BUSY = {
  'parallel probing': [HANGING.join('\n'), 4],
  'a test program': [
    `tst a execute{\n#include <stdlib.h>\nint main(void) { return system("${HANG}"); }\n}end`,
    2,
  ],
  'a shell block': [`run{\n: >$tmp.x\n${HANG}\n}end`, 2],
  'a hand-over': [HANGING[0], 2, 'iffe-run'],
};

for (const [what, signal, shell] of [
  ['parallel probing', 'SIGINT', 'sh'],
  ['parallel probing', 'SIGTERM', 'bash'],
  ['parallel probing', 'SIGHUP', 'ksh'],
  ['a test program', 'SIGINT', 'sh'],
  ['a shell block', 'SIGTERM', 'sh'],
  ['a hand-over', 'SIGINT', 'sh'],
])
  needing(
    test,
    shell,
    'ps',
  )(`${signal} during ${what} leaves no child and no file, under ${shell}`, async (t) => {
    const [statements, count, IFFE_RUN = 'no'] = BUSY[what];
    const box = await configuredBefore(t, statements, { cc: compilerThat('hangs', HANG) });
    // With no pipes, a child that lives on cannot hold up the end of the run.
    const options = { cwd: box.path('build'), env: { IFFE_RUN }, stdout: 'ignore', stderr: 'ignore' };
    const running = box.run(shell, ['../src/configure', '--jobs=3', 'CC=../src/cc'], options);
    const pids = () => (box.exists('pids') ? (box.read('pids').match(/\d+/g) ?? []) : []);
    t.true(await eventually(() => pids().length >= count));
    process.kill(running.pid, signal);
    t.is((await running).signal, signal);
    t.true(await eventually(() => !pids().some(isAlive)));
    t.false(box.exists('slept'));
    box.isAsBefore();
  });
