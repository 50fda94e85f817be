import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { needing, probe, root, sandbox } from '../support/sandbox.js';

const explaining = (...macros) => macros.flatMap((macro) => ['--explain', macro]);
const BROKEN = 'tst wide compile{\n\tint ok;\n\tint broken = ;\n}end\n';

test("--explain leads with the header's line, the deciding message and the user's lines", async (t) => {
  const { stderr } = await probe(t, `\n${BROKEN}`, { args: ['-a', ...explaining('_wide')] });
  t.regex(
    stderr,
    /^#define _wide\t0.*\n_wide: no, because it did not compile\nt\.iffe:2:1: tst wide\n {4}t\.iffe:4:.*error.*\n {4}\$ cc .*\n\n {2}2 \| tst wide compile\{\n.*\n> 4 \| \tint broken = ;\n {2}5 \| \}end\n\nAdd --explain-source .*\n$/,
  );
});

test('--explain shows what docs/debugging.md does', async (t) => {
  const page = readFileSync(join(root, 'docs/debugging.md'), 'utf8');
  const [, command, output] = /```console\n\$ (.*)\n([^]*?)```/.exec(page);
  const withoutMessage = (text) => text.replace(/.*undefined.*kqueue.*/, '');
  t.is(withoutMessage((await sandbox(t).sh(command)).stderr), withoutMessage(output));
});

test('--explain-source adds every message and the whole source', async (t) => {
  const args = ['--explain-source', ...explaining('_lib_absent_one', '_lib_absent_on')];
  const { stderr } = await probe(t, 'lib absent_one', { args });
  t.regex(stderr, /\nCompiler messages:[^]*undefined[^]*probe\.c:\n[^]*&absent_one/);
  t.regex(stderr, /_lib_absent_on: no probe .*did you mean '_lib_absent_one'/);
});

test('--explain finds a macro under each spelling, in a statement with a slot too', async (t) => {
  const source = 'mem stat.st_ino sys/stat.h\nhdr ${H-errno}\nif 0\nlib a\nendif\n';
  const asked = explaining('HAVE_STRUCT_STAT_ST_INO', '_mem_st_ino_stat', '_hdr_errno', '_lib_a');
  const { stderr } = await probe(t, source, { args: ['--config', ...asked] });
  t.deepEqual(stderr.match(/^\w+ is \w+/gm), [
    'HAVE_STRUCT_STAT_ST_INO is HAVE_ST_INO_IN_STAT',
    '_mem_st_ino_stat is HAVE_ST_INO_IN_STAT',
    '_hdr_errno is HAVE_ERRNO_H',
  ]);
  t.regex(stderr, /^_lib_a: .*did not come to its statement/m);
});

test("--explain shows a saved plan's block, and speaks when the run fails", async (t) => {
  const box = sandbox(t, { 't.iffe': `${BROKEN}error stop\n` });
  const { stderr } = await box.sh('iffe-compile --plan t.iffe | iffe-run --explain _wide -');
  t.regex(stderr, /^The run failed[^]*^> 3 \| \s*int broken = ;$[^]*error: stop/m);
});

test('a run warns of a macro that an expression spells in the other way', async (t) => {
  const plain = await probe(t, 'lib strlen\n( HAVE_STRLEN )\n( HAVE_STRLEN || _lib_strlen )');
  t.regex(plain.stderr, /^iffe: t\.iffe:2:1: warning: HAVE_STRLEN is 0, .* _lib_strlen.*--config.*\n$/);
  const config = await probe(t, 'lib strlen\n( HAVE_STRLEN )\n( _lib_strlen )', { args: ['--config'] });
  t.regex(config.stderr, /^iffe: t\.iffe:3:1: warning: _lib_strlen is 0, .* HAVE_STRLEN.*\n$/);
});

test('a lone operand is a file, whatever its name', async (t) => {
  const box = sandbox(t, { lib: 'hdr errno\n', 'probes.txt': 'hdr errno\n' });
  for (const line of [
    'iffe-compile --plan lib',
    'iffe-compile --plan probes.txt',
    'iffe ./lib -',
    'iffe - probes.txt',
  ])
    t.regex((await box.sh(line)).stdout, /_hdr_errno/, line);
  t.regex((await box.iffe('lib')).stderr, /write \.\/lib/);
  t.like(await box.iffe('./absent'), { exitCode: 1 });
});

test('the listing follows COLUMNS, and has no colour in a pipe', async (t) => {
  const box = sandbox(t, { 't.iffe': `print ${'word '.repeat(40)}\n` });
  const widest = async (env) => {
    const { stdout } = await box.sh('iffe-compile --plan --format text t.iffe', { env });
    t.false(stdout.includes('\x1b'));
    return Math.max(...stdout.split('\n').map(({ length }) => length));
  };
  const [usual, narrow] = [await widest({}), await widest({ COLUMNS: '50' })];
  t.true(usual > 70 && usual <= 80 && narrow <= 50);
});

needing(test, 'script')('on a terminal it has colour, unless NO_COLOR is set', async (t) => {
  const box = sandbox(t, { 't.iffe': 'hdr errno\n' });
  const shown = async (env) =>
    (await box.sh('script -qec "iffe-compile --plan t.iffe" /dev/null', { env })).stdout;
  t.true((await shown({ TERM: 'xterm' })).includes('\x1b[1mt.iffe:'));
  t.regex(await shown({ TERM: 'xterm', NO_COLOR: '1' }), /^LINE[ -~\s]*$/);
});

test('--lint reads the files that a file names, from beside it too', async (t) => {
  const box = sandbox(t, { 'sub/t.iffe': 'run more.iffe\n( _lib_b )\n', 'sub/more.iffe': 'lib a\n' });
  t.regex(
    (await box.sh('iffe-compile --lint sub/t.iffe')).stderr,
    /^sub\/t\.iffe:2:3: .*did you mean '_lib_a'/,
  );
});

test('--lint looks beside a file with project first, and for any other file here first', async (t) => {
  const source = 'run more.iffe\n( _lib_c )\n';
  const box = sandbox(t, {
    'sub/plain.iffe': source,
    'sub/project.iffe': `project p 1\n${source}`,
    'sub/more.iffe': 'lib a\n',
    'more.iffe': 'lib b\n',
  });
  t.regex((await box.sh('iffe-compile --lint sub/project.iffe')).stderr, /did you mean '_lib_a'/);
  t.regex((await box.sh('iffe-compile --lint sub/plain.iffe')).stderr, /did you mean '_lib_b'/);
});

test('--explain leads with the group that worked, and abbreviates the extensions', async (t) => {
  const source = 'use extensions\nneed mac WANTED - - -DOTHER - -DWANTED\n';
  const { stderr } = await probe(t, source, { args: explaining('_mac_WANTED') });
  t.deepEqual(stderr.match(/(?<=^_mac_WANTED: )\w+, [^,\n]+/gm), [
    'yes, with -DWANTED',
    'no, by itself',
    'no, with -DOTHER',
  ]);
  t.regex(stderr, /\$ cc \[16 -D flags of use extensions\] /);
  const whole = await probe(t, source, { args: ['--explain-source', ...explaining('_mac_WANTED')] });
  t.regex(whole.stderr, /\$ cc .*-D_GNU_SOURCE=1/);
});

test("--explain shows the header's line of a macro that is no answer", async (t) => {
  const args = explaining('_GNU_SOURCE', 'absent_t');
  const { stderr } = await probe(t, 'use extensions\ntyp absent_t = long\n', { args });
  t.regex(stderr, /^#define _GNU_SOURCE\t1\n[^]*^#define absent_t\tlong/m);
  t.notRegex(stderr, /no probe that ran/);
});
