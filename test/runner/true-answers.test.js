// An answer comes from the thing asked about: not from a flag's stage, our own text, or a look-alike.
import test from 'ava';
import { execaSync } from 'execa';
import { needing, probe, sandbox } from '../support/sandbox.js';

const MODES = ['--sequential', '--jobs=2'];
const BLOCKS = `hdr stdlib
print #define UNUSED 1
lib cos -lm
tst compiles compile{ extern int plain; }end
tst expands preprocess{ extern int plain; }end
tst links link{ int main(void) { return 0; } }end
tst broken compile{ not C }end
`;

for (const cc of [
  'clang -Werror -Wl,-z,relro -L. -lm -static-libgcc -Wa,--noexecstack',
  'clang -Weverything -Werror',
  'gcc -Wall -Wextra -Wunused-macros -Wundef -Werror',
  'clang -Werror @flags',
  'tcc -lm',
]) {
  needing(test, cc.split(' ')[0])(`blocks under ${cc}`, async (t) => {
    const { macros, stderr } = await probe(t, BLOCKS, {
      args: ['-a', '-c', cc],
      files: { flags: '-L. "-Wl,-z,now"\n' },
    });
    t.like(macros, { _lib_cos: '1', _compiles: '1', _expands: '1', _links: '1', _broken: '0' });
    t.is(stderr, '');
  });
}

for (const cc of [
  'gcc -MD --coverage -save-temps -fstack-usage -Wl,-z,now,-Map=x.map -Xlinker -Map -Wl,y.map',
  'clang -MMD -ftime-trace -ftest-coverage -gsplit-dwarf -g',
]) {
  needing(test, cc.split(' ')[0])(`${cc} leaves no file`, async (t) => {
    const source = `${BLOCKS}mac EOF\ntst runs execute{ int main(void) { return 0; } }end`;
    const { macros, box } = await probe(t, source, { args: ['-c', cc] });
    t.like(macros, { _links: '1', _runs: '1', _mac_EOF: '1' });
    t.deepEqual([box.list(), box.temporaries()], [['t.iffe'], []]);
  });
}

needing(test, 'clang')('flags that fail every block are an error, though built-in tests pass', async (t) => {
  const { exitCode, stderr } = await probe(t, BLOCKS, { args: ['-c', 'clang -Werror -Wno-such-warning'] });
  t.is(exitCode, 1);
  t.regex(stderr, /t\.iffe:4:1: error: .*not a working C compiler[^]*no-such-warning/);
});

const BARE = 'typ,siz long\nkey absent_one,while\nmac __STDC__\nlib absent_one\ntst own compile{ int x; }end';
const BARE_ANSWERS = { _typ_long: '1', _key_absent_one: '0', _key_while: '1', _mac___STDC__: '1', _own: '1' };

for (const mode of MODES) {
  needing(test, 'gcc')(`a target without standard headers, ${mode}`, async (t) => {
    const { macros, stderr } = await probe(t, BARE, {
      args: ['-a', mode, '-c', 'gcc -ffreestanding -nostdinc'],
    });
    t.like(macros, BARE_ANSWERS);
    t.is(stderr, '');
  });

  test(`standard headers that do not compile are left out with a warning, ${mode}`, async (t) => {
    const files = { 'inc/stdio.h': '#error broken\n', 'inc/sys/types.h': 'no_type x;\n' };
    const { macros, stderr } = await probe(t, `${BARE}\nlib open\nhdr stddef`, {
      args: ['-a', mode, '-Iinc'],
      files,
    });
    t.like(macros, { ...BARE_ANSWERS, _lib_open: '1', _lib_absent_one: '0', _hdr_stddef: '1' });
    t.regex(stderr, /<stdio\.h> does not compile, so probes go without it: .*broken/);
  });
}

for (const cc of ['gcc', 'clang']) {
  needing(test, cc)(`siz needs no link under ${cc} -flto`, async (t) => {
    const { macros } = await probe(t, 'siz char,short,absent_t', {
      args: ['-c', `${cc} -flto -Wl,--no-such-option`],
    });
    t.like(macros, { _siz_char: '1', _siz_short: '2' });
  });
}

test('a header that renames main does not fail a link', async (t) => {
  const { macros } = await probe(t, 'lib open own.h', {
    args: ['-I.'],
    files: { 'own.h': '#define main own_main\n' },
  });
  t.is(macros._lib_open, '1');
});

const FUNCTIONS = `struct pair { int a, b; };
int absent_one(void);
#define FORCED extern __inline__ __attribute__((__gnu_inline__, __always_inline__))
FORCED int sum(struct pair p, int (*each)(int), const char *names[]) { return p.a + each(*names[0]); }
FORCED void idle(void) {}
FORCED int wraps_absent(void) { return absent_one(); }
static __inline__ int local(void) { return 1; }
int hidden(unsigned long, char *);
#define hidden(a, b) ((int)(a) + *(b))
int forwards(int n);
#define forwards(n) ((n) + absent_one())
int stub(void);
#define __stub_close
#define hollow(a, b) ((a) + absent_one())
#define field(p) absent_one((p)->a)
`;

for (const cc of ['gcc', 'gcc -O2', 'clang']) {
  needing(test, cc.split(' ')[0])(`lib is a yes where a call would link, with ${cc}`, async (t) => {
    const source = 'lib sum,idle,wraps_absent,local,hidden,forwards,hollow,field,absent_one,close,open own.h';
    const { macros } = await probe(t, source, {
      args: ['-a', '-I.', '-c', cc],
      files: { 'own.h': FUNCTIONS },
    });
    t.like(macros, { _lib_sum: '1', _lib_idle: '1', _lib_local: '1', _lib_hidden: '1', _lib_open: '1' });
    t.like(macros, {
      _lib_wraps_absent: '0',
      _lib_forwards: '0',
      _lib_hollow: '0',
      _lib_field: '1',
      _lib_absent_one: '0',
      _lib_close: '0',
    });
  });
}

needing(test, 'g++')('lib finds overloaded functions, inline or in a library', async (t) => {
  const own =
    'inline int half(int n) { return n / 2; }\ninline long half(long n = 0) { return n / 2; }\nint built(int), gone(int);\nint built(char *);\nint gone(int);\nint gone(char *);\n';
  const box = sandbox(t, {
    'own.h': own.replace(', gone(int)', ''),
    'own.cc': 'int built(int n) { return n; }\n',
  });
  const { stdout } = await box.sh(
    'g++ -c own.cc && ar rc own.a own.o && iffe -c g++ -I. - lib half,built,gone own.h own.a',
  );
  t.deepEqual(stdout.match(/_lib_\w+/g), ['_lib_half', '_lib_built']);
});

const asan = execaSync('gcc', ['-print-file-name=libasan.so'], { reject: false });
(asan.stdout?.startsWith('/') ? test : test.skip)(
  "a symbol that only a sanitizer's runtime has is absent, and one that needs it is not",
  async (t) => {
    const box = sandbox(t, { 'own.c': 'int own(int *p) { return *p; }\n' });
    const script =
      'gcc -fsanitize=address -c own.c && ar rc own.a own.o && iffe -c "gcc -fsanitize=address" - lib own,open,xdr_absent,__asan_init own.a';
    t.deepEqual((await box.sh(script)).stdout.match(/_lib_\w+/g), ['_lib_own', '_lib_open']);
  },
);

test('a macro needs no prototype', async (t) => {
  const files = { 'own.h': '#define like(x) __builtin_like(x)\n#define renamed other_name\n' };
  const { macros } = await probe(t, 'npt like,renamed,absent_one own.h', { args: ['-a', '-I.'], files });
  t.like(macros, { _npt_like: '0', _npt_renamed: '0', _npt_absent_one: '1' });
});

for (const mode of MODES) {
  test(`mem takes unions and tags spelt out, and a keyword alone is no type, ${mode}`, async (t) => {
    const files = { 'own.h': 'union u { int a; };\nstruct s { int b, c; };\ntypedef struct { int d; } s;\n' };
    const source =
      'mem u.a,u.z,u,struct.s.b,union.s.c,s.d,struct own.h\ntyp struct,union,enum,const,const.int,unsigned';
    const { macros, stdout } = await probe(t, source, { args: ['-a', '-I.', mode], files });
    t.like(macros, {
      _mem_a_u: '1',
      _mem_z_u: '0',
      _mem_u: '1',
      _mem_b_s: '1',
      _mem_c_s: '0',
      _mem_d_s: '1',
      _mem_struct: '0',
    });
    t.like(macros, {
      _typ_struct: '0',
      _typ_union: '0',
      _typ_enum: '0',
      _typ_const: '0',
      _typ_const_int: '1',
      _typ_unsigned: '1',
    });
    t.regex(stdout, /a is a member of union u/);
  });
}

test('each root of PACKAGE_PATH adds its headers and libraries, for programs too', async (t) => {
  const box = sandbox(t, {
    'p k/include/own.h': 'int own(void);\n',
    'p k/lib/own.c': 'int own(void) { return 0; }\n',
    't.iffe': 'tst runs own.h -lown execute{ int main(void) { return own(); } }end',
  });
  const { stdout } = await box.sh(
    'cc -shared -fPIC -o "p k/lib/libown.so" "p k/lib/own.c" && PACKAGE_PATH="absent:$PWD/p k" iffe - t.iffe',
  );
  t.regex(stdout, /define _runs/);
});

test('a CC that nothing chose is a warning', async (t) => {
  const warnings = async (source, CC, ...args) => (await probe(t, source, { env: { CC }, args })).stderr;
  t.regex(await warnings('hdr stdio', 'other-cc'), /^iffe: \$CC: warning: CC is 'other-cc'.*\n$/);
  t.deepEqual(
    [
      await warnings('hdr stdio', 'cc'),
      await warnings('hdr stdio', 'x', '-ccc'),
      await warnings('set cc cc\nhdr stdio', 'x'),
    ],
    ['', '', ''],
  );
});

for (const [cc, mode] of [
  ['gcc', '--jobs=2'],
  ['clang', '--jobs=2'],
  ['clang', '--sequential'],
]) {
  needing(test, cc)(`a depfile holds paths with accents and links, ${cc} ${mode}`, async (t) => {
    const box = sandbox(t, { 'réel/sub/keep': '', 'réel/é/own.h': 'typedef int t;\n' });
    await box.sh(
      `ln -s réel/sub link && iffe ${mode} -c ${cc} -I link/../é -o o.h --depfile o.d typ t,u,v own.h`,
    );
    t.regex(box.read('o.d'), /^ {2}link\/\.\.\/é\/own\.h/m);
  });
}

test('standard headers that clash are left out, and prereq headers that clash are a warning', async (t) => {
  const files = {
    'inc/sys/times.h': 'int time;\n',
    'inc/a.h': 'typedef int t;\n',
    'inc/b.h': 'typedef long t;\n',
  };
  const { macros, stderr } = await probe(t, 'typ size_t,int\nmac EOF\nnum EOF a.h b.h', {
    args: ['-Iinc'],
    files,
  });
  t.like(macros, { _typ_size_t: '1', _typ_int: '1', _num_EOF: undefined });
  t.regex(
    stderr,
    /1:1: warning: <sys\/times\.h> does not compile[^]*3:1: warning: .* after its prereq headers/,
  );
});

test('a compiler that cannot build our own test of a symbol gives no answer', async (t) => {
  const script =
    '#!/bin/sh\nfor a; do case $a in *.c) grep -q iffe_table "$a" && echo "error: out of registers" >&2 && exit 1;; esac; done\nexec cc "$@"\n';
  const { exitCode, stderr } = await probe(t, 'lib open,close', {
    args: ['-c', './cc.sh'],
    files: { 'cc.sh': script },
  });
  t.is(exitCode, 1);
  t.regex(stderr, /cannot compile iffe's test for a symbol\nerror: out of registers/);
});

for (const mode of MODES) {
  test(`a prereq header may need those before it, and counts only after them, ${mode}`, async (t) => {
    const files = { 'one.h': 'typedef int own_t;\n', 'two.h': 'own_t two(void);\n' };
    const source = 'decl two one.h two.h absent_one.h\nlib open two.h\nAGAIN = decl two one.h two.h';
    const { macros, stdout, stderr } = await probe(t, source, { args: ['-u', '-I.', mode], files });
    t.like(macros, { _decl_two: '1', _hdr_two: '1', _lib_open: '1', AGAIN: '1', _hdr_absent_one: undefined });
    t.deepEqual([stdout.match(/.*_hdr_two.*/g).length, stderr], [1, '']);
  });
}

test('a negated condition on the target or a declaration defines no false macro', async (t) => {
  const source = 'if ! os windows\nendif\nif ! decl absent_one\nendif\nif OTHER = ! os windows\nendif';
  const { macros } = await probe(t, source, { args: ['-a'] });
  t.like(macros, { _os_windows: '0', _decl_absent_one: '0', OTHER: '1' });
});

for (const [source, message] of [
  ['need ! os linux', /ruled out.*\n {2}the target's os is linux/],
  ['need ldflag -Wl,--no-such-option', /not accepted\n.*--no-such-option/],
  ['hdr stdio\nneed -fno-such-flag=1 -fabsent', /t\.iffe:2:1: error/],
  ['siz int\nadd _siz_int 3', /t\.iffe:2:1: error: add: _siz_int is an answer/],
  ['add FILES os-$UNSET.c', /t\.iffe:1:1: warning: \$UNSET is not set/],
]) {
  test(`what is wrong with ${source.split('\n').at(-1)} is told in its place`, async (t) => {
    t.regex((await probe(t, source, { args: ['--export=out.sh'] })).stderr, message);
  });
}

needing(test, 'gcc')(
  'our own text passes -Wtraditional, and -P hides no header from a depfile',
  async (t) => {
    const args = ['-c', 'gcc -Wtraditional -Werror -P -I.', '--depfile=o.d'];
    const { macros, box } = await probe(t, 'hdr own\nlib open\ntst a compile{ int x; }end', {
      args,
      files: { 'own.h': '' },
    });
    t.is(macros._a, '1');
    t.regex(box.read('o.d'), /own\.h/);
  },
);

test('no output replaces a library, a wrapper or a header that the probes use at one remove', async (t) => {
  const files = {
    'own.c': 'int own(void) { return 0; }\n',
    wrap: '#!/bin/sh\nexec cc "$@"\n',
    'inc/outer.h': '#include "inner.h"\n',
    'inc/inner.h': 'int kept;\n',
  };
  const box = sandbox(t, files);
  await box.sh('cc -c own.c && ar rc libown.a own.o', { reject: true });
  for (const [file, command] of [
    ['libown.a', '--report libown.a -o o.h lib own -L. -lown'],
    ['wrap', '-c ./wrap --report wrap -o o.h hdr errno'],
    ['inc/inner.h', '-Iinc -o inc/inner.h hdr outer'],
  ]) {
    const before = box.read(file);
    t.deepEqual([(await box.sh(`iffe ${command}`)).exitCode, box.read(file)], [1, before], command);
  }
});
