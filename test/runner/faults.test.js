// A fault of the machine is never an answer, and a bad run loses and leaves nothing.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { macrosOf, probe, sandbox } from '../support/sandbox.js';

/** A compiler that does `fault` for any source that mentions absent_one. */
const failing = (fault) =>
  `#!/bin/sh\nfor a; do case $a in *.c) grep -q absent_one "$a" && { ${fault}; };; esac; done\nexec cc "$@"\n`;

const compilers = {
  missing: ['absent-cc', /absent-cc cannot be started/],
  misconfigured: ['cc --no-such-flag', /not a working C compiler[^]*no-such-flag/],
  'unable to link': ['cc -Wl,--no-such-flag', /cannot link an empty program[^]*no-such-flag/],
  'content with anything': ['true', /not a C compiler/],
  killed: ['./cc.sh', /terminated by SIGKILL/, failing('kill -9 $$')],
  'out of space': [
    './cc.sh',
    /No space left on device/,
    failing('echo "cc1: fatal error: No space left on device" >&2; exit 1'),
  ],
  'bereft of its child': [
    './cc.sh',
    /Killed signal/,
    failing('echo "cc: fatal error: Killed signal terminated program cc1" >&2; exit 1'),
  ],
};
for (const [title, [cc, expected, script = '']] of Object.entries(compilers)) {
  for (const mode of [[], ['--sequential']]) {
    test(`a compiler that is ${title} stops the run ${mode}`, async (t) => {
      const box = sandbox(t, { 't.iffe': 'lib open,absent_one,close', 'FEATURE/t': 'OLD', 'cc.sh': script });
      const { exitCode, stderr } = await box.iffe(...mode, '-c', cc, 't.iffe');
      t.regex(stderr, expected);
      t.deepEqual([exitCode, box.read('FEATURE/t'), box.temporaries()], [1, 'OLD', []]);
    });
  }
}

test('an error quotes only a screenful of what a broken compiler says', async (t) => {
  const files = { 'cc.sh': '#!/bin/sh\n{ printf "%09000d\\n" 0; seq 5000; } >&2\nexit 1\n' };
  const { stderr } = await probe(t, 'lib open', { files, args: ['-c', './cc.sh'] });
  t.regex(stderr, /not a working C compiler.*\n0{400}\.{3}\n1\n[^]*\n19\n\(20 of 5001 lines are shown\)/);
  t.true(stderr.length < 1000);
});

test('code that only speaks of a full disk is an ordinary no', async (t) => {
  const { exitCode, stderr } = await probe(t, 'tst a compile{\n#error No space left on device\n}end');
  t.deepEqual([exitCode, stderr], [0, '']);
});

test('a linker that lets anything through is not believed', async (t) => {
  const { exitCode, stderr } = await probe(t, 'lib absent_one', {
    args: ['-c', 'cc -shared -fPIC', '--static=-fPIC'],
  });
  t.regex(stderr, /links a call to a function that does not exist/);
  t.is(exitCode, 1);
});

test('a header that cannot be written is an error', async (t) => {
  const { exitCode, stderr } = await sandbox(t).iffe('-o', '/dev/full', 'hdr', 'errno');
  t.regex(stderr, /\/dev\/full: error: cannot write: no space/);
  t.is(exitCode, 1);
});

const isAlive = (pid) =>
  existsSync(`/proc/${pid}`) && !/^State:\s+[ZX]/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));

async function eventually(condition) {
  for (let tries = 0; tries < 1200 && !condition(); tries++) await sleep(50);
  return condition();
}

const forking = (parent) => `tst a output{
#include <unistd.h>
int main(void) {
  int child = fork();
  FILE *file;
  if (child == 0) for (;;) pause();
  file = fopen("pid", "w"); fprintf(file, "%d", child); fclose(file);
  ${parent}
}
}end
lib open`;

test('a child that a program leaves neither stalls the run nor outlives it', async (t) => {
  const { macros, box } = await probe(t, forking('return 0;'));
  t.like(macros, { _a: '1', _lib_open: '1' });
  t.true(await eventually(() => !isAlive(box.read('pid'))));
});

test('a time-out ends the whole process group', async (t) => {
  const { macros, box } = await probe(t, forking('for (;;) pause();'), { args: ['--timeout', '5'] });
  t.deepEqual([macros._a, macros._lib_open], [undefined, '1']);
  t.true(await eventually(() => !isAlive(box.read('pid'))));
});

const busyWith = {
  program: forking('for (;;) pause();'),
  'shell block': 'run{\n: >$tmp.x\nsleep 100 & echo $! >pid; wait\n}end',
  compiler: 'set cc ./slow.sh\nhdr errno',
};
for (const [what, source] of Object.entries(busyWith)) {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    test(`${signal} during a ${what} leaves nothing`, async (t) => {
      const box = sandbox(t, {
        't.iffe': source,
        'FEATURE/t': 'OLD',
        'slow.sh': '#!/bin/sh\necho $$ >pid\nexec sleep 100\n',
      });
      const running = box.iffe('t.iffe');
      await eventually(() => box.exists('pid') && box.read('pid') !== '');
      running.kill(signal);
      t.is((await running).signal, signal);
      t.true(await eventually(() => !isAlive(box.read('pid').trim())));
      t.deepEqual([box.read('FEATURE/t'), box.temporaries()], ['OLD', []]);
      t.deepEqual(box.list(), ['FEATURE', 'FEATURE/t', 'pid', 'slow.sh', 't.iffe']);
    });
  }
}

test('a run without a shell works where nothing can be written', async (t) => {
  // Not even root can write to /proc.
  const box = sandbox(t, {
    't.iffe':
      'lib open\nsiz char\ntst a execute{\n#define H <errno.h>\n#include H\nint main(void) { return 0; }\n}end',
  });
  const { stdout } = await box.run('iffe', ['-', box.path('t.iffe')], { cwd: '/proc/sys/kernel' });
  t.like(macrosOf(stdout), { _lib_open: '1', _siz_char: '1', _a: '1' });
});

test('a TMPDIR that does not exist is passed over, as compilers do', async (t) => {
  t.like((await probe(t, 'lib open', { env: { TMPDIR: '/absent' } })).macros, { _lib_open: '1' });
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;
const onTmpfs = (t, mountOptions) => {
  const box = sandbox(t, {
    't.iffe': 'tst a execute{ int main(void) { return 0; } }end',
    'FEATURE/t': 'OLD',
  });
  const script = `mount -t tmpfs -o ${mountOptions} none "$TMPDIR" && iffe t.iffe`;
  return box.run('unshare', ['-rm', 'sh', '-c', script]).then((result) => ({ ...result, box }));
};

(canMount ? test : test.skip)('programs run though TMPDIR forbids it', async (t) => {
  const { box } = await onTmpfs(t, 'noexec');
  t.like(macrosOf(box.read('FEATURE/t')), { _a: '1' });
  t.deepEqual(box.list(), ['FEATURE', 'FEATURE/t', 't.iffe']);
});

test('runs share a directory', async (t) => {
  const source = 'tst a run{\necho $N >$tmp.x; sleep 0.2; echo "#define MINE $(cat $tmp.x)"\n}end';
  const box = sandbox(t, { 't.iffe': source });
  const numbers = ['1', '2', '3', '4'];
  await Promise.all(numbers.map((N) => box.run('iffe', ['-o', `${N}.h`, 't.iffe'], { env: { N } })));
  t.deepEqual(
    numbers.map((N) => macrosOf(box.read(`${N}.h`)).MINE),
    numbers,
  );
});
