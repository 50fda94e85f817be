// A lack of room is an error that names the directory. It is not the compiler's fault, a no, or a shorter header.
import { spawnSync } from 'node:child_process';
import test from 'ava';
import { macrosOf, sandbox } from '../support/sandbox.js';

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;
const mounting = canMount ? test : test.skip;

const LARGE = 'char large[3000000] = { 1 };';
/** Each writes more than 2 MiB. */
const WRITERS = {
  compiler: `tst a link{\n${LARGE}\nint main(void) { return large[1]; }\n}end`,
  program: `tst a output{
#include <stdio.h>
int main(void) { int i; for (i = 0; i < 300000; i++) puts("/* text */"); return 0; }
}end`,
  block: 'tst a run{\nyes "/* text */" | head -n 300000; :\n}end',
  "block's compiler": `tst a run{\necho '${LARGE}' >$tmp.c; $cc -c $tmp.c || echo '#define NO 1'\n}end`,
};

/** Runs a script in which `small` is a file system with these options. */
async function onSmallDisk(t, options, script, files) {
  const box = sandbox(t, { 'o.h': 'OLD', ...files });
  const whole = `mkdir small && mount -t tmpfs -o ${options} none small && ${script}`;
  const { exitCode, stderr } = await box.run('unshare', ['-rm', 'sh', '-c', whole]);
  return { exitCode, stderr, header: box.read('o.h') };
}

function isFull(t, { exitCode, stderr, header }) {
  t.regex(stderr, /^iffe: .*error: the disk is full: no space left in \S*small(?:\/iffe-\w+)?\n$/);
  t.deepEqual([exitCode, header], [1, 'OLD']);
}

const IN_TMPDIR = 'TMPDIR=$PWD/small iffe -o o.h';
const IN_CWD = 'cd small && iffe -o ../o.h ../t.iffe';

for (const [writer, source] of Object.entries(WRITERS)) {
  mounting(`a ${writer} fills the disk`, async (t) => {
    const script = writer === "block's compiler" ? IN_CWD : `${IN_TMPDIR} t.iffe`;
    isFull(t, await onSmallDisk(t, 'size=2m', script, { 't.iffe': source }));
  });

  test(`a ${writer} reaches the limit on a file's size`, async (t) => {
    const box = sandbox(t, { 't.iffe': source });
    const { exitCode, stderr } = await box.sh('ulimit -f 2000 && iffe -o o.h t.iffe');
    t.regex(stderr, /error: the limit on the size of a file \(see ulimit -f\) is reached in \//);
    t.deepEqual([exitCode, box.list(), box.temporaries()], [1, ['t.iffe'], []]);
  });
}

for (const options of ['size=12k', 'nr_inodes=1', 'nr_inodes=4']) {
  mounting(`a disk with ${options} is full from the start`, async (t) => {
    isFull(t, await onSmallDisk(t, options, `${IN_TMPDIR} lib open,absent_one`));
  });
}

for (const mode of ['', '--sequential']) {
  mounting(`a disk fills in mid-run, and the compiler fails in silence ${mode}`, async (t) => {
    const filling = `#!/bin/sh
for a; do case $a in *.c) grep -q close "$a" && { cat /dev/zero >>small/fill; exit 1; } 2>/dev/null; esac; done
exec cc "$@"
`;
    isFull(
      t,
      await onSmallDisk(t, 'size=4m', `${IN_TMPDIR} ${mode} -c ./filling lib open,close`, { filling }),
    );
  });
}

mounting('a program that fails in a full working directory is not a no', async (t) => {
  const source = `tst a execute{
#include <stdio.h>
int main(void) { FILE *f = fopen("f", "w"); return !f || fprintf(f, "%9999d", 0) < 0 || fclose(f); }
}end`;
  isFull(t, await onSmallDisk(t, 'size=4k', IN_CWD, { 't.iffe': source }));
});

mounting('a read-only working directory is not a full one', async (t) => {
  const source = 'tst a execute{ int main(void) { return 1; } }end\nlib open';
  const { exitCode, header } = await onSmallDisk(t, 'size=4k,ro', IN_CWD, { 't.iffe': source });
  t.deepEqual([exitCode, macrosOf(header)._a, macrosOf(header)._lib_open], [0, undefined, '1']);
});
