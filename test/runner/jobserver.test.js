// A run takes no more of the machine than make or a container allows.
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { cpuQuota } from '../../src/runner/system/cores.js';
import { macrosOf, needing, root, sandbox } from '../support/sandbox.js';

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];

/** Each probe's compiler waits until `$MEET` of them have been running at once, and notes how many there are. */
const FILES = {
  't.iffe': NAMES.map((name) => `tst ${name} -DMINE=${name} compile{\nint ${name};\n}end\n`).join(''),
  counting: `#!/bin/sh
case $* in *MINE*) ;; *) exec cc "$@"; esac
: >running.$$
for try in $(seq 600); do
  count=$(ls running.* | wc -l)
  echo $count >>counts
  test $count -ge $MEET && : >met
  test -e met && break
  sleep 0.1
done
cc "$@"
status=$?
ls running.* | wc -l >>counts
rm running.$$
exit $status
`,
};
const IFFE = 'iffe --jobs 6 -c ./counting -o o.h t.iffe';

function mostAtOnce(t, box) {
  t.like(macrosOf(box.read('o.h')), Object.fromEntries(NAMES.map((name) => [`_${name}`, '1'])));
  return Math.max(...box.read('counts').split('\n').map(Number));
}

/** The jobserver of GNU make 4.4. */
async function fifoServer(t, box, tokens) {
  await box.run('mkfifo', ['the fifo']);
  const descriptor = openSync(box.path('the fifo'), constants.O_RDWR | constants.O_NONBLOCK);
  t.teardown(() => closeSync(descriptor));
  const give = (text) => writeSync(descriptor, text);
  give(tokens);
  return {
    MAKEFLAGS: ` -j9 --jobserver-auth=fifo:${box.path('the\\ fifo')}`,
    descriptor,
    give,
    takeAll() {
      give('!');
      const bytes = Buffer.alloc(20);
      return [...bytes.toString('latin1', 0, readSync(descriptor, bytes) - 1)].sort().join('');
    },
  };
}

for (const [name, jobs, command] of [
  ['make -j3', 3, IFFE],
  ['make -j1', 1, IFFE],
  ['make -j2, without the launcher', 2, IFFE.replace('iffe', `node '${root}dist/iffe.cjs'`)],
]) {
  needing(test, 'make')(`${name} is filled, and gets its tokens back`, async (t) => {
    const box = sandbox(t, { ...FILES, Makefile: `all:\n\t+@${command}\n` });
    const { stderr } = await box.sh(`MEET=${jobs} make -j${jobs}`);
    t.deepEqual([stderr, mostAtOnce(t, box)], ['', jobs]);
  });
}

for (const [options, jobs, rule] of [
  ['-j3', 3, `all: .MAKE\n\t@${IFFE}`],
  ['-j1', 1, `all: .MAKE\n\t@${IFFE}`],
  // The other target holds one of the tokens throughout.
  ['-j3 all other', 2, `all: .MAKE\n\t@until test -e busy; do sleep 0.1; done; ${IFFE}; : >done`],
  // There is no pipe.
  ['-B -j2', 2, `all:\n\t@${IFFE}`],
]) {
  needing(test, 'bmake')(`bmake ${options} is filled, and no more`, async (t) => {
    const other = 'other:\n\t@: >busy; until test -e done; do sleep 0.1; done';
    const box = sandbox(t, { ...FILES, Makefile: `${rule}\n${other}\n` });
    const { stderr, exitCode } = await box.sh(`MEET=${jobs} bmake ${options}`);
    t.deepEqual([stderr, exitCode, mostAtOnce(t, box)], ['', 0, jobs]);
  });
}

test("BSD make's tokens go back, and its sign of failure is no token", async (t) => {
  for (const [tokens, jobs] of [
    ['++', 3],
    ['E', 1],
  ]) {
    const box = sandbox(t, FILES);
    const { descriptor, takeAll } = await fifoServer(t, box, tokens);
    await box.sh(IFFE, {
      env: { MAKEFLAGS: ' -j 6 -J 3,4', MEET: String(jobs) },
      stdin: undefined,
      stdio: ['ignore', 'pipe', 'pipe', descriptor, descriptor],
    });
    t.deepEqual([mostAtOnce(t, box), takeAll()], [jobs, tokens]);
  }
});

needing(test, 'bmake')("a shell block's bmake shares the jobserver", async (t) => {
  const box = sandbox(t, {
    't.iffe': 'tst run{\nbmake -f pair.mk >&$stderr 2>&1\n}end\n',
    'pair.mk':
      "all: in out\nin: ; @timeout 60 cat meeting >seen\nout: ; @timeout 60 sh -c 'echo $$MAKEFLAGS >meeting'\n",
    Makefile: 'all: .MAKE\n\t@mkfifo meeting && iffe -o o.h t.iffe\n',
  });
  t.like(await box.sh('bmake -j2'), { exitCode: 0 });
  t.regex(box.read('seen'), /-J 3,4\b/);
});

test('a FIFO gets back the very tokens that it gave', async (t) => {
  const box = sandbox(t, FILES);
  const { MAKEFLAGS, takeAll } = await fifoServer(t, box, 'xy');
  await box.sh(IFFE, { env: { MAKEFLAGS, MEET: '3' } });
  t.deepEqual([mostAtOnce(t, box), takeAll()], [3, 'xy']);
});

test('a run needs no token', async (t) => {
  const box = sandbox(t, FILES);
  const { MAKEFLAGS, takeAll } = await fifoServer(t, box, '');
  await box.sh(IFFE, { env: { MAKEFLAGS, MEET: '1' } });
  t.deepEqual([mostAtOnce(t, box), takeAll()], [1, '']);
});

test('a token that comes late is taken, and a signal gives it back', async (t) => {
  const box = sandbox(t, FILES);
  const { MAKEFLAGS, give, takeAll } = await fifoServer(t, box, '');
  const running = box.sh(`exec ${IFFE}`, { env: { MAKEFLAGS, MEET: '9' } });
  const reaches = async (count) => {
    while (!box.exists('counts') || !box.read('counts').includes(count)) await sleep(50);
  };
  await reaches('1');
  give('z');
  await reaches('2');
  running.kill('SIGTERM');
  t.deepEqual([(await running).signal, takeAll()], ['SIGTERM', 'z']);
});

test("descriptors that are closed, Node's own or files are no jobserver", async (t) => {
  for (const [auth, redirections] of [
    ['3,4', ''],
    ['4,5', ''],
    ['8,9', '8<tokens 9>>tokens'],
    ['fifo:tokens', ''],
  ]) {
    const box = sandbox(t, { ...FILES, tokens: '+' });
    await box.sh(`${IFFE} ${redirections}`, {
      env: { MAKEFLAGS: `-j2 --jobserver-auth=${auth}`, MEET: '4' },
    });
    t.true(mostAtOnce(t, box) >= 4, auth);
    t.is(box.read('tokens'), '+');
  }
});

needing(test, 'make')("a shell block's make shares the jobserver", async (t) => {
  const box = sandbox(t, {
    't.iffe': 'tst run{\nmake -s -f pair.mk >&$stderr 2>&1\n}end\n',
    // Each end of a FIFO waits for the other.
    'pair.mk': "all: in out\nin: ; timeout 60 cat meeting\nout: ; timeout 60 sh -c 'echo met >meeting'\n",
    Makefile: 'all:\n\t+@mkfifo meeting && iffe -o o.h t.iffe\n',
  });
  // With these taken, make's pipe has numbers that the block's shell uses for itself.
  t.like(await box.sh('make -j2 3</dev/null 4</dev/null'), { stderr: 'met\n', exitCode: 0 });
});

test('the tightest CPU quota counts, rounded up', (t) => {
  const quota = (cgroup, files) => {
    const entries = Object.entries(files).map(([name, text]) => [`sys/fs/cgroup/${name}`, `${text}\n`]);
    return cpuQuota(sandbox(t, { 'proc/self/cgroup': cgroup, ...Object.fromEntries(entries) }).cwd);
  };
  const version1 = (microseconds) =>
    quota('5:cpuset:/\n4:cpu,cpuacct:/docker/abc\n', {
      'cpu,cpuacct/cpu.cfs_quota_us': microseconds,
      'cpu,cpuacct/cpu.cfs_period_us': 100000,
    });
  t.is(quota('0::/\n', { 'cpu.max': '50000 100000' }), 1);
  t.is(quota('0::/a/b\n', { 'a/cpu.max': '250000 100000', 'a/b/cpu.max': '800000 100000' }), 3);
  t.is(quota('0::/a\n', { 'a/cpu.max': 'max 100000' }), Infinity);
  t.deepEqual([version1(200000), version1(-1), cpuQuota('/absent')], [2, Infinity, Infinity]);
});
