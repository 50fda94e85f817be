// What we start sees the caller's world, whichever shell and tools the host has.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { macrosOf, needing, probe, root, sandbox } from '../support/sandbox.js';

const program = (name, block, body) => `tst ${name} ${block}{
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
int main(void) { ${body} }
}end
`;

function isAlive(pid) {
  try {
    return !/^State:\s+[ZX]/m.test(readFileSync(`/proc/${Number(pid)}/status`, 'utf8'));
  } catch {
    return false;
  }
}

async function eventually(condition) {
  for (let tries = 0; tries < 600 && !condition(); tries++) await sleep(50);
  return condition();
}

test('a program leads no group, and may signal its own', async (t) => {
  const source =
    program('sid', 'execute', 'return setsid() < 0;') +
    program('led', 'execute', 'return getpgrp() != getpid();') +
    program('group', 'execute', 'signal(SIGTERM, SIG_IGN); return kill(0, SIGTERM);');
  t.like((await probe(t, source, { args: ['-a'] })).macros, { _sid: '1', _led: '0', _group: '1' });
});

test('a high status is no signal, and a signal is no status', async (t) => {
  const source =
    [130, 139, 141].map((status) => program(`s${status}`, 'status', `return ${status};`)).join('') +
    ['INT', 'SEGV', 'PIPE'].map((name) => program(name, 'status', `return raise(SIG${name});`)).join('');
  const { macros, stderr } = await probe(t, source, { args: ['-a'] });
  t.like(macros, { _s130: '130', _s139: '139', _s141: '141', _INT: '0', _SEGV: '0', _PIPE: '0' });
  t.deepEqual(stderr.match(/SIG\w+/g), ['SIGINT', 'SIGSEGV', 'SIGPIPE']);
});

const WORLD =
  program(
    '-',
    'output',
    `printf("#define FILES %ld\\n#define MASK %o\\n", sysconf(_SC_OPEN_MAX), (unsigned)umask(0));
     printf("#define IGNORED %d%d\\n", signal(SIGPIPE, SIG_DFL) == SIG_IGN, signal(SIGHUP, SIG_DFL) == SIG_IGN);
     fflush(stdout); return system("env | sort >program.env");`,
  ) + 'run{\necho "#define SHELL_FILES $(ulimit -n)"\n}end\n';

test("programs, blocks and compilers get the caller's limit, mask, signals and environment", async (t) => {
  const box = sandbox(t, { 't.iffe': WORLD, 'cc.sh': '#!/bin/sh\nulimit -n >cc.limit\nexec cc "$@"\n' });
  const { stdout, stderr } = await box.sh(
    "ulimit -Sn 200; umask 27; trap '' PIPE; sh -c 'env | sort' >caller.env; iffe -c ./cc.sh - t.iffe",
    { env: { NODE_EXTRA_CA_CERTS: '/absent.pem' } },
  );
  t.like(macrosOf(stdout), { FILES: '200', MASK: '27', IGNORED: '10', SHELL_FILES: '200' });
  const [seen, given] = ['program.env', 'caller.env'].map((name) =>
    box.read(name).replace(/^(?:_|SHLVL)=.*\n/gm, ''),
  );
  // Node would have complained of the certificates, had it seen them.
  t.deepEqual([box.read('cc.limit'), seen, stderr], ['200\n', given, '']);
});

test("without the launcher, the limit is the parent's", async (t) => {
  const { stdout } = await sandbox(t, { 't.iffe': WORLD }).sh(
    `ulimit -Sn 200; node '${join(root, 'dist/iffe.cjs')}' - t.iffe; :`,
  );
  t.like(macrosOf(stdout), { FILES: '200', SHELL_FILES: '200' });
});

test('a run under nohup outlives a hangup', async (t) => {
  const box = sandbox(t, { 't.iffe': 'pass{\nkill -HUP $PPID; sleep 0.2\n}end\nprint done' });
  t.regex((await box.sh("trap '' HUP; iffe - t.iffe")).stdout, /^done$/m);
});

const NOTE_PID = 'FILE *file = fopen("pid", "w"); fprintf(file, "%d", (int)getpid()); fclose(file);';
const escapes = {
  'a program in a new session': `setsid(); { ${NOTE_PID} } for (;;) pause();`,
  'a child in a new group': `if (!fork()) { setpgid(0, 0); { ${NOTE_PID} } } for (;;) pause();`,
  'a daemon': `if (!fork()) { setsid(); if (fork()) return 0; close(1); close(2); { ${NOTE_PID} } } for (;;) pause();`,
};
for (const [title, body] of Object.entries(escapes)) {
  test(`a time-out ends ${title}`, async (t) => {
    const { box, stderr } = await probe(t, program('a', 'execute', body), { args: ['--timeout', '3'] });
    t.regex(stderr, /timed out/);
    t.true(await eventually(() => !isAlive(box.read('pid'))));
  });
}

needing(test, 'setsid')('what a block leaves in a new session ends with the run', async (t) => {
  const { box } = await probe(t, 'run{\nsetsid sleep 100 & echo $! >pid\n}end');
  t.true(await eventually(() => !isAlive(box.read('pid'))));
});

needing(test, 'setsid')("a launcher's server lives on, with the caller's TMPDIR", async (t) => {
  const start = `setsid sh -c 'echo $TMPDIR >seen; echo $$ >pid; exec sleep 100' </dev/null >/dev/null 2>&1 &`;
  const launch = `#!/bin/sh\nif mkdir once 2>/dev/null; then ${start} until test -s pid; do sleep 0.05; done; fi\nexec "$@"\n`;
  const { box } = await probe(t, 'lib open,close', { files: { launch }, args: ['-c', './launch cc'] });
  t.teardown(() => process.kill(Number(box.read('pid'))));
  t.deepEqual(
    [isAlive(box.read('pid')), existsSync(box.read('seen').trim()), box.temporaries()],
    [true, true, []],
  );
});

test('a launcher that a signal interrupts may remove its temporary files', async (t) => {
  const slow =
    '#!/bin/sh\ntrap \'rm "$TMPDIR/$$"; exit 1\' TERM\n: >"$TMPDIR/$$"; : >ready\nsleep 100 & wait\n';
  const box = sandbox(t, { slow });
  const running = box.iffe('--sequential', '-c', './slow', '-', 'hdr', 'errno');
  await eventually(() => box.exists('ready'));
  running.kill('SIGTERM');
  t.deepEqual([(await running).signal, box.temporaries()], ['SIGTERM', []]);
});

const EXPORTS = `pass{
status=kept path=kept
ODD="two
export HIDDEN=1 'q' \\"d\\" \\\\"; HIDDEN=1; export ODD; unset GONE
saved=$PATH; PATH=/absent; return
}end
pass{
PATH=$saved
}end
run{
words='a b'; set -- $words; echo "#define WORDS $# $status $path *"
}end
${program('-', 'output', 'fputs(getenv("ODD"), stdout); return getenv("GONE") || getenv("HIDDEN");')}`;

for (const shell of ['dash', 'bash', 'zsh', 'mksh', 'ksh', 'busybox']) {
  const withShell = async (t, source, files) => {
    const path = (await sandbox(t).sh(`command -v ${shell}`)).stdout.trim();
    return probe(t, source, { files, args: ['--shell', path], env: { GONE: '1' } });
  };

  needing(test, shell)(`${shell} runs blocks, and passes on what they export`, async (t) => {
    const { stdout, stderr, macros } = await withShell(t, EXPORTS);
    t.deepEqual([stderr, macros.WORDS], ['', '2 kept kept *']);
    t.true(stdout.includes(`two\nexport HIDDEN=1 'q' "d" \\`));
  });

  needing(test, shell)(`${shell}'s syntax errors are errors, with a place`, async (t) => {
    const broken = 'true\nif true; then\ndone\n';
    for (const statement of [`tst a run{\n${broken}}end`, `pass{\n${broken}}end`, 'run gen.sh']) {
      const { exitCode, stderr } = await withShell(t, `print a\n${statement}`, { 'gen.sh': broken });
      t.regex(stderr, /^iffe: t\.iffe:2:1: error: shell syntax error in line 3 of the (?:block|script): \S/m);
      t.is(exitCode, 1);
    }
  });
}

test('a syntax error in cross{ is an error, and a block that only fails is a no', async (t) => {
  t.regex((await probe(t, 'tst a cross{\nif true\n}end')).stderr, /t\.iffe:1:1: error: shell syntax error/);
  const failing = await probe(t, 'tst a run{\necho syntax error >&2; exit 2\n}end', { args: ['-a'] });
  t.like(failing, { exitCode: 0, macros: { _a: '0' } });
});

test('a shell that is no shell is an error', async (t) => {
  const { exitCode, stderr } = await probe(t, 'run{ : }end', {
    files: { quits: '#!/bin/sh\n' },
    args: ['-s', './quits'],
  });
  t.regex(stderr, /the shell \.\/quits cannot be started/);
  t.is(exitCode, 1);
});

test('DYLD_ variables reach blocks through a shell that drops them', async (t) => {
  const files = { guarded: '#!/bin/sh\nunset DYLD_LIBRARY_PATH\nexec /bin/sh "$@"\n' };
  const source = 'run{\necho "#define SEEN $DYLD_LIBRARY_PATH"\n}end';
  t.like((await probe(t, source, { files, args: ['-s', './guarded', '-L', 'a b'] })).macros, { SEEN: 'a b' });
});

const floods = {
  block: 'run{\nyes\n}end',
  program: program('a', 'output', 'for (;;) puts("#define FLOOD 1");'),
};
for (const [title, source] of Object.entries(floods)) {
  test(`a ${title} that writes without end is refused`, async (t) => {
    const { exitCode, stderr, box } = await probe(t, source);
    t.regex(stderr, /t\.iffe:1:1: error: the output is larger than the limit of 32 MiB/);
    t.deepEqual([exitCode, box.temporaries()], [1, []]);
  });
}

test('a shared library that cannot be loaded gets advice on libraries', async (t) => {
  const box = sandbox(t, { 'm.c': 'int mine;\n', 't.iffe': program('a', 'execute', 'return 0;') });
  const run = "iffe -c 'cc -L. -Wl,--no-as-needed -lmine' - t.iffe";
  const { stderr } = await box.sh(`cc -shared -fPIC -o libmine.so m.c && ${run}`);
  t.regex(stderr, /libmine\.so[^]*--library DIR/);
  t.notRegex(stderr, /emulator/);
});

for (const flag of ['--coverage', '-pg', '-fprofile-generate']) {
  needing(test, 'gcc')(`a program built with ${flag} leaves no profile`, async (t) => {
    const { macros, box } = await probe(t, program('a', 'execute', 'return 0;'), {
      args: ['-c', `gcc ${flag}`],
    });
    t.deepEqual([macros._a, box.list(), box.temporaries()], ['1', ['t.iffe'], []]);
  });
}
