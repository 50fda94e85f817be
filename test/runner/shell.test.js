import { symlinkSync } from 'node:fs';
import test from 'ava';
import { macrosOf, needing, probe, sandbox } from '../support/sandbox.js';

const SHARED_STATE = `lib open,absent_one
pass{
kept=first
say() { echo "#define $1 $2"; }
export CPATH=inc
}end
typ absent_t fail{
say FAILED "$m:$v"
kept="$kept-second"
}end
run{
say SEEN "$_lib_open$_lib_absent_one $kept"
say GLOB *
lost=1
echo 'int main(void) { return 0; }' >$tmp.c
$cc -c $tmp.c && $cc -o $tmp.exe $tmp.o && $executable $tmp.exe && say BUILT "$dir $command"
read line <&$nullin || echo "#define OUT 1" >&$stdout
echo hidden >&$nullout; echo hidden >&2; echo shown >&$stderr
}end
exp KEPT ( kept == "first-second" && !lost )
hdr mine
`;

for (const shell of ['dash', 'bash']) {
  needing(test, shell)(`blocks share one shell when sh is ${shell}`, async (t) => {
    const box = sandbox(t, { 't.iffe': SHARED_STATE, 'inc/mine.h': '' });
    symlinkSync((await box.sh(`command -v ${shell}`)).stdout.trim(), box.path('../bin/sh'));
    const { stdout, stderr } = await box.iffe('-', 't.iffe');
    t.like(macrosOf(stdout), {
      FAILED: '_typ_absent_t:absent_t',
      SEEN: '10 first-second',
      GLOB: '*',
      BUILT: 'FEATURE iffe',
      OUT: '1',
      KEPT: '1',
      _hdr_mine: '1',
    });
    t.is(stderr, 'shown\n');
    t.deepEqual(box.list(), ['inc', 'inc/mine.h', 't.iffe']);
  });
}

test('exit in a fail block ends the run with its status, and in a run block only fails it', async (t) => {
  const box = sandbox(t, { 't.iffe': 'tst a run{\nexit 9\n}end fail{\nexit 3\n}end', 'FEATURE/t': 'OLD' });
  const { exitCode, stderr } = await box.iffe('t.iffe');
  t.deepEqual([exitCode, box.read('FEATURE/t')], [3, 'OLD']);
  t.regex(stderr, /t\.iffe:1:1: .*status 3/);
});

test('a block cannot derail the shell', async (t) => {
  const blocks = [
    'break',
    'continue',
    'return',
    'exec </dev/null >/dev/null',
    'set -e',
    'cd /',
    'sleep 100 &',
    'IFS=x; read() { :; }',
  ];
  const { macros } = await probe(
    t,
    `${blocks.map((text) => `pass{\n${text}\n}end\n`).join('')}run{ false }end\nlib open pass{\necho "#define LAST 1"\n}end`,
  );
  t.like(macros, { _lib_open: '1', LAST: '1' });
});

test('fail runs after each group that fails', async (t) => {
  const { stdout } = await probe(t, 'lib absent_one - -lm - -lc fail{\necho again\n}end');
  t.is(stdout.match(/^again$/gm).length, 2);
});

test('a script gets its settings and prereqs, and can call iffe', async (t) => {
  const script = 'eval $1\nshift\neval `iffe -n -c "$cc" - mac GIVEN`\necho "#define GOT $id $* $_mac_GIVEN"';
  const { macros } = await probe(t, 'run gen.sh -x table.txt word', {
    files: { 'gen.sh': script, 'table.txt': '' },
    args: ['-c', 'cc -DGIVEN'],
  });
  t.is(macros.GOT, '_run_gen -x table.txt word 1');
});

test('$cc works when its words hold spaces', async (t) => {
  const source = 'tst a run{\necho "#include <mine.h>" >$tmp.c\n$cc -c $tmp.c\n}end';
  const { macros } = await probe(t, source, { files: { 'in c/mine.h': 'int x;\n' }, args: ['-I', 'in c'] });
  t.is(macros._a, '1');
});

test('--shell takes the old names, or a path', async (t) => {
  const files = { mysh: '#!/bin/sh\nMINE=1 exec /bin/sh "$@"\n' };
  for (const [name, expected] of [
    ['ksh', '0'],
    ['bsh', '0'],
    ['bash', '0'],
    ['osh', '0'],
    ['./mysh', '1'],
  ]) {
    const { macros } = await probe(t, 'run{\necho "#define MINE ${MINE-0}"\n}end', {
      files,
      args: ['--shell', name],
    });
    t.is(macros.MINE, expected);
  }
});
