// What each statement means, where the examples of docs/language.md do not show it.
import test from 'ava';
import { macrosOf, needing, probe, sandbox } from '../support/sandbox.js';

/** Each case lists macros with their values; undefined means not defined. */
const cases = {
  'mac and num see stdio.h, -D and earlier answers': [
    'lib open\nmac EOF,_lib_open\nmac GIVEN -DGIVEN\nnum SEEK_SET',
    { _mac_EOF: '1', _mac__lib_open: '1', _mac_GIVEN: '1', _num_SEEK_SET: '1' },
  ],
  'a renaming macro is as good as its target': [
    'lib good,bad -I. t.h',
    { _lib_good: '1', _lib_bad: undefined },
    { 't.h': '#define good open\n#define bad absent_one\n' },
  ],
  'dat takes data that stdio.h declares, but no function': [
    'dat stdin,printf',
    { _dat_stdin: '1', _dat_printf: undefined },
  ],
  'a macro is no keyword': [
    'key EOF,linux,while',
    { _key_EOF: undefined, _key_linux: undefined, _key_while: '1' },
  ],
  'typ takes any number of dots, and refuses variables': [
    'typ unsigned.long.long,stdin,void',
    { _typ_unsigned_long_long: '1', _typ_stdin: undefined, _typ_void: undefined },
  ],
  'typ in a list of tests still sees the standard types': [
    'typ,siz time_t',
    { _typ_time_t: '1', _hdr_time: undefined },
  ],
  'a bit-field is a member': [
    'mem flags.on -I. t.h',
    { _mem_on_flags: '1' },
    { 't.h': 'struct flags { unsigned on : 1; };\n' },
  ],
  'a typedef that a later group brings is seen': [
    'mem t_t.a -I. - stdlib.h - t.h',
    { _mem_a_t_t: '1' },
    { 't.h': 'typedef struct { int a; } t_t;\n' },
  ],
  'a header is tried again under later groups': [
    'hdr needy -I. - stdlib.h - base.h',
    { _hdr_needy: '1' },
    { 'needy.h': 'base_t x;\n', 'base.h': 'typedef int base_t;\n' },
  ],
  'a header that was checked before still gets its macro': [
    'hdr - errno\nMINE = hdr errno\nhdr errno',
    { MINE: '1', _hdr_errno: '1' },
  ],
  'shared flags reach every group': [
    'tst a -Iinc - -DN=1 - -DN=2 compile{\n#include <t.h>\nchar a[N - 2 ? -1 : 1];\n}end',
    { _a: '1' },
    { 'inc/t.h': '' },
  ],
  'if is decided by the group that succeeds': [
    'if lib cos - -labsent - -lm no{\n#define NO 1\n}end\nprint #define THEN 1\nendif',
    { THEN: '1', NO: undefined },
  ],
  'each operand of a block test has its own macro': [
    'lib a,b compile{\nint ID;\n}end',
    { _lib_a: '1', _lib_b: '1' },
  ],
  'a flag may hold quotes and parentheses': [
    'tst a -DS="abc" -DF(x)=x compile{\nchar a[F(sizeof S) == 4 ? 1 : -1];\n}end',
    { _a: '1' },
  ],
  'a negated test defines 1': [
    '! siz absent_t\n! tst s status{ int main(void) { return 0; } }end',
    { _siz_absent_t: '1', _s: '1' },
  ],
  'cmd, one and constants can be conditions': [
    'cmd sh\nexp A _cmd_sh\nif one absent.h stddef.h\nif 1\nprint #define B 1\nendif\nendif',
    { A: '1', B: '1' },
  ],
  'expressions take C operators and strings': [
    's = "x y"\nexp a ( s == "x y" ? 0x10 >> 2 == 4 : 0 )\nexp b ( -7 % 4 = -3 && ~0 )\nexp c ( 1 ^ 1 )',
    { a: '1', b: '1', c: undefined },
  ],
  'a comment does not become part of a default': ['lib absent_one = other # why', { absent_one: 'other' }],
  'iff counts after comments': ['# heading\niff MINE\nhdr errno', { _MINE_H: '1' }],
  'statements go on after run': [
    'run b.iffe\nlib open',
    { _hdr_errno: '1', _lib_open: '1' },
    { 'b.iffe': 'hdr errno' },
  ],
  'run takes a file that a block has made': [
    'run{\necho "lib open" >b.iffe\n}end\nrun b.iffe',
    { _lib_open: '1' },
  ],
  'slots fill operands, prereqs and files': [
    'pass{\nnames="cos,sin" libs="-lm math.h" d=.\n}end\nlib $names $libs\nhdr ${unset-errno}\nrun $d/b.iffe',
    { _lib_sin: '1', _hdr_math: '1', _hdr_errno: '1', _lib_open: '1' },
    { 'b.iffe': 'lib open' },
  ],
  'inc takes a basic regular expression': [
    'inc t.h ^a\\\\(b\\\\|c\\\\)$\nexp X ( ab && ac && !abc )',
    { X: '1' },
    { 't.h': '#define ab\n# define ac 0\n#define abc\n' },
  ],
  'a quoted include looks in the working directory': [
    'tst a compile{\n#include "FEATURE/x"\n#define H "FEATURE/x"\n}end\ntst b compile{\n#define H "FEATURE/x"\n#include H\n}end',
    { _a: '1', _b: '1' },
    { 'FEATURE/x': 'int x;\n' },
  ],
  'K&R blocks and bare blocks work': [
    'link{\nint add _ARG_((int, int));\nint add(a, b) int a, b; { return a + b; }\nint main() { return add(0, 0); }\n}end yes{\n#define OLD 1\n}end\ncat{ }end',
    { OLD: '1' },
  ],
};

for (const [title, [source, expected, files]] of Object.entries(cases)) {
  test(title, async (t) => {
    const { macros, exitCode, stderr } = await probe(t, source, { files, args: ['-c', 'cc -std=gnu17'] });
    t.is(exitCode, 0, stderr);
    t.deepEqual(Object.fromEntries(Object.keys(expected).map((name) => [name, macros[name]])), expected);
  });
}

test('writes each form of a no', async (t) => {
  const lastLine = async (...args) =>
    (await probe(t, 'iff\nlib absent_one', { args })).stdout.trimEnd().split('\n').at(-1);
  t.is(await lastLine('-a'), '#define _lib_absent_one\t0\t/* absent_one() not in default lib(s) */');
  t.is(await lastLine('-u'), '#undef\t_lib_absent_one\t\t/* absent_one() not in default lib(s) */');
  t.is(await lastLine('-C'), '#undef\tHAVE_ABSENT_ONE\t\t/* absent_one() not in default lib(s) */');
  t.is(await lastLine('-an'), '_lib_absent_one=0');
});

test('under --name-value, key names the word to use even if it is the same', async (t) => {
  t.is((await probe(t, 'key const', { args: ['-nE'] })).stdout, '_key_const=1\nconst=const\n');
});

test('one name for several headers is written for each, and a header that is asked twice once', async (t) => {
  const { stdout } = await probe(t, 'X = hdr errno,ctype\nhdr math\nhdr math', { args: ['-nE'] });
  t.is(stdout, 'X=1\nX=1\n_hdr_math=1\n');
});

needing(test, 'tcc')('dfn keeps tabs where the preprocessor does', async (t) => {
  t.regex((await probe(t, 'dfn SEEK_END', { args: ['-c', 'tcc'] })).stdout, /^#define SEEK_END\t2\t/m);
});

test('-v leaves a no unsaid while groups remain', async (t) => {
  const { stderr } = await probe(t, 'tst a - -DN=1 - -DN=2 note{ two }end compile{ char a[N-2?-1:1]; }end', {
    args: ['-v'],
  });
  t.is(
    stderr,
    'iffe: test: is sys/types.h a header ... yes\niffe: test: two ... \niffe: test: two ... yes\n',
  );
});

test('set prototyped and pragma come under the banner', async (t) => {
  const { stdout } = await probe(t, '# heading\nset prototyped\nset pragma GCC system_header\nhdr errno');
  t.deepEqual(stdout.split('\n').slice(1, 3), ['#pragma prototyped', '#pragma GCC system_header']);
});

test('arithmetic faults are errors with a place', async (t) => {
  const { exitCode, stderr } = await probe(t, '\nexp a ( 1 / zero )');
  t.deepEqual([exitCode, stderr], [1, 'iffe: t.iffe:2:1: error: division by zero\n']);
});

test('options apply to statements from standard input', async (t) => {
  const { stdout } = await sandbox(t).run('iffe', ['-r', '-a', '-'], { input: 'hdr absent_one\n' });
  t.like(macrosOf(stdout), { _REGRESS: '1', _hdr_absent_one: '0' });
});

test('on the command line, a colon ends a default and a print', async (t) => {
  const { stdout } = await sandbox(t).iffe(
    '-',
    'lib',
    'absent_one',
    '=',
    'x',
    ':',
    'print',
    '#define',
    'P',
    '2',
    ':',
    'lib',
    'open',
  );
  t.like(macrosOf(stdout), { absent_one: 'x', P: '2', _lib_open: '1' });
});
