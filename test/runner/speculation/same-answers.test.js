// Batching and working ahead never change an answer.
import test from 'ava';
import fc from 'fast-check';
import { programFiles, programs } from '../../support/programs.js';
import { bothWays, yesses } from '../../support/both-ways.js';
import { needing, sandbox } from '../../support/sandbox.js';

for (const [cc, numRuns] of [
  ['gcc', 10],
  ['clang', 5],
  ['tcc', 20],
]) {
  needing(test.serial, cc)(`random programs give the same bytes both ways with ${cc}`, async (t) => {
    for (const { options, source } of fc.sample(programs({ maxStatements: 8, longestList: 7 }), {
      seed: 5 + numRuns,
      numRuns,
      unbiased: true,
    })) {
      const { exitCode } = await bothWays(t, source, { files: programFiles, args: ['-c', cc, ...options] });
      t.is(exitCode, 0, source);
    }
  });
}

const many = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));
const FILLER_HEADERS = many(16, (n) => [`inc/f${n}.h`, `int f${n};\n`]);
const FILLERS = Object.keys(FILLER_HEADERS)
  .map((file) => file.slice(4, -2))
  .join();

const writes = (file, text) =>
  `tst - execute{\nint main(void) { FILE *f = fopen("${file}", "w"); fputs("${text}\\n", f); return fclose(f); }\n}end\n`;

const CHAINED = {
  'a.c': 'int in_a(void) { return 0; }\n',
  'b.c': 'int in_a(void); int in_b(void) { return in_a(); }\n',
};

/** Each has a source, its files, and the operands that must be a yes under a prefix. */
const hazards = {
  'headers that clash or mend each other': {
    source: `hdr one,two,needy,${FILLERS}`,
    files: {
      ...FILLER_HEADERS,
      'inc/one.h': 'typedef int t;\n',
      'inc/two.h': 'typedef long t;\n',
      'inc/needy.h': 't x;\n',
    },
    expected: ['_hdr_', `one,two,${FILLERS}`],
  },
  'a header that parses but does not assemble': {
    source: `hdr bad,${FILLERS}`,
    files: { ...FILLER_HEADERS, 'inc/bad.h': '__asm__(".no_such_directive");\n' },
    expected: ['_hdr_', FILLERS],
  },
  "one probe's #undef, which another's header depends on": {
    source: 'typ SWITCH,on_t,off_t2,int t.h -DSWITCH',
    files: { 'inc/t.h': '#ifdef SWITCH\ntypedef int on_t;\n#else\ntypedef int off_t2, SWITCH;\n#endif\n' },
    expected: ['_typ_', 'SWITCH,on_t,int'],
  },
  'macros that unbalance braces, parentheses or arguments': {
    source: 'num A,OPEN,B,CLOSE,C,PAREN,D,CALL,E,ENDCALL,F,absent t.h',
    files: {
      'inc/t.h':
        'enum { A, B, C, D, E, F };\n#define OPEN 1; {\n#define CLOSE 1; } int x = 1\n#define PAREN (1\n#define G(x) 1\n#define CALL G(\n#define ENDCALL )\n',
    },
    expected: ['_num_', 'A,B,C,D,E,F'],
  },
  'a declaration by one probe of what another asks about': {
    source: 'lib,dat,npt,num environ,optind,absent_one',
    expected: ['_num_', ''],
  },
  "a header that reads an earlier answer's macro": {
    source: 'lib absent_one,open\nlib a,b,c,d t.h',
    files: {
      'inc/t.h':
        '#if _lib_open && !_lib_absent_one\n#define a() 1\n#endif\n#ifdef _lib_a\n#define b() 1\n#endif\n#if !defined _lib_b\n#define c() 1\n#endif\n#ifndef _lib_c\n#define d() 1\n#endif\n',
    },
    expected: ['_lib_', 'open,a,b,d'],
  },
  'a macro name that is pasted together, or given by a flag': {
    source:
      'lib absent_one,open,close\ntst pasted compile{\n#define HAS(x) _lib_##x\n#if HAS(absent_one) || !HAS(open)\n#error\n#endif\n}end\ntst flagged -DHAS=_lib_close compile{\n#if !HAS\n#error\n#endif\n}end',
    expected: ['_', 'REGRESS,sys_types,lib_open,lib_close,pasted,flagged'],
  },
  "a header that defines some answers' macros again, and reads one": {
    source: 'lib absent_one,open,close,read,write,dup,late,never t.h',
    files: {
      'inc/t.h':
        ['open', 'close', 'read', 'write', 'dup'].map((name) => `#define _lib_${name} 1\n`).join('') +
        '#ifdef _lib_absent_one\n#define never() 1\n#else\n#define late() 1\n#endif\n',
    },
    expected: ['_lib_', 'open,close,read,write,dup,late'],
  },
  'a program that creates a header': {
    source: `hdr errno\n${writes('inc/made.h', '')}hdr made,ctype,absent_one`,
    files: { 'inc/x': '' },
    expected: ['_hdr_', 'errno,made,ctype'],
  },
  'a program that changes a header': {
    source: `num A,B,C t.h\n${writes('inc/t.h', 'enum { B, C };')}num A,B,C,D t.h`,
    files: { 'inc/t.h': 'enum { A, D };\n' },
    expected: ['_num_', 'A,B,C'],
  },
  'a shell block that creates a header': {
    source: 'hdr errno\nrun{\n: >inc/made.h\n}end\nhdr made,ctype,absent_one',
    files: { 'inc/x': '' },
    expected: ['_hdr_', 'errno,made,ctype'],
  },
  'static libraries in which one probe pulls in what another lacks': {
    source: 'lib in_a,in_b,absent_one,open liba.a libb.a',
    files: CHAINED,
    prepare: 'cc -c a.c b.c && ar rc liba.a a.o && ar rc libb.a b.o',
    expected: ['_lib_', 'in_a,open'],
  },
  'shared libraries in which one probe keeps what another lacks': {
    source: 'lib in_a,in_b,open,close -L. -Wl,--as-needed -la -lb',
    files: CHAINED,
    prepare: 'cc -shared -fPIC -o liba.so a.c && cc -shared -fPIC -o libb.so b.c',
    expected: ['_lib_', 'in_a,open,close'],
  },
  'thin archives in which one probe pulls in what another lacks': {
    source: 'lib in_a,in_b,absent_one,open -L. -la -lb',
    files: CHAINED,
    prepare: 'cc -c a.c b.c && ar rcT liba.a a.o && ar rcT libb.a b.o',
    expected: ['_lib_', 'in_a,open'],
  },
  'a library that is a linker script': {
    source: 'lib in_a,in_b,absent_one,open -L. -lboth',
    files: { ...CHAINED, 'libboth.so': 'INPUT(liba.a libb.a)\n' },
    prepare: 'cc -c a.c b.c && ar rc liba.a a.o && ar rc libb.a b.o',
    expected: ['_lib_', 'in_a,open'],
  },
  'an archive that defines a symbol twice': {
    source: 'lib first,twice,open -L. -lone',
    files: {
      'bad.c': 'int absent_one(void); int twice(void) { return absent_one(); }\n',
      'good.c': 'int first(void) { return 0; } int twice(void) { return 0; }\n',
    },
    prepare: 'cc -c bad.c good.c && ar rc libone.a bad.o good.o',
    expected: ['_lib_', 'first,open'],
  },
  'two headers with one guard, of which the second does not assemble': {
    source: `hdr good,bad,${FILLERS}`,
    files: {
      ...FILLER_HEADERS,
      'inc/good.h': '#ifndef G\n#define G\n#endif\n',
      'inc/bad.h':
        '#ifndef G\n#define G\nvoid f(void) { __asm__ volatile("no_such_instruction"); }\n#endif\n',
    },
    expected: ['_hdr_', `good,${FILLERS}`],
  },
  'a header in mid-list whose code cannot be generated': {
    source: `hdr f0,f1,f2,f3,f4,bad,${FILLERS}`,
    files: { ...FILLER_HEADERS, 'inc/bad.h': 'void f(void) { __asm__ volatile("no_such_instruction"); }\n' },
    expected: ['_hdr_', FILLERS],
  },
  'headers that end early, include what is absent, or fail deep inside': {
    source: `hdr open,fine,lacking,deep,${FILLERS}`,
    files: {
      ...FILLER_HEADERS,
      'inc/open.h': 'void f(void) {\n',
      'inc/fine.h': '',
      'inc/lacking.h': '#include <absent_one.h>\n',
      'inc/deep.h': '#include <deeper.h>\n',
      'inc/deeper.h': 'no_type x;\n',
    },
    expected: ['_hdr_', `fine,${FILLERS}`],
  },
  'a program that adds a library where only the linker is told to look': {
    source:
      'lib open\ntst - execute{\nint main(void) { return rename("../libs/later", "../libs/liba.a"); }\n}end\nlib in_a,close -Wl,-L,../libs -la',
    files: CHAINED,
    prepare: 'mkdir ../libs && cc -c a.c && ar rc ../libs/later a.o',
    expected: ['_lib_', 'open,in_a,close'],
  },
  'functions that the prelude or a prereq declares, renames, hides or leaves out': {
    source:
      'lib printf,open,absent_one,revoke\nlib read,close,moved,hidden,gone,absent_two,puts t.h\nlib write,a_type u.h',
    files: {
      'inc/t.h': 'int read(void), dup(void), gone(void);\n#define moved dup\n#define hidden() 1\n',
      'inc/u.h': 'typedef int a_type(void);\nint close(void), absent_two(void);\n',
    },
    expected: ['_lib_', 'printf,open,read,close,moved,hidden,puts,write'],
  },
  'a header that only one of two commands can look for': {
    source: 'hdr absent_one,errno\nhdr limits -D1=2\nhdr unistd -DFINE',
    expected: ['_hdr_', 'errno,unistd'],
  },
  'two names for one function, which an optimiser may merge': {
    source: 'lib one,two,open t.h -O2',
    files: {
      'inc/t.h': 'int one(void) __asm__("absent_one"), two(void) __asm__("absent_one"), open(void);\n',
    },
    expected: ['_lib_', 'open'],
  },
  'a symbol that a header renames': {
    source: 'lib absent_one,open,close,read t.h',
    files: {
      'inc/t.h':
        'int absent_one(void) __asm__("close");\nint open(void) __asm__("absent_one");\nint close(void), read(void);\n',
    },
    expected: ['_lib_', 'absent_one,close,read'],
  },
};
for (const cc of ['gcc', 'clang']) {
  for (const [title, { source, files, prepare, expected }] of Object.entries(hazards)) {
    needing(test.serial, cc)(`${cc}: ${title}`, async (t) => {
      const { macros } = await bothWays(t, source, { files, prepare, args: ['-c', cc] });
      const implied = /^(?:time|stddef|stdlib|t)$/;
      t.is(
        yesses(macros, expected[0])
          .filter((name) => !implied.test(name))
          .join(),
        expected[1],
      );
    });
  }
}

test('programs and shell blocks run once, in order, and only in the branch taken', async (t) => {
  const logs = (word) =>
    `execute{\nint main(void) { FILE *f = fopen("log", "a"); fputs("${word} ", f); return fclose(f); }\n}end`;
  const source = `lib open,close,read\ntst - ${logs('a')}\nif lib absent_one\ntst - ${logs('never')}\npass{\necho never >>log\n}end\nelse\nrun{\nprintf 'b ' >>log\n}end\nendif\ntst - ${logs('a')}`;
  t.is((await bothWays(t, source)).log, 'a b a ');
});

test('a compiler that dies on a branch not taken does no harm', async (t) => {
  const files = {
    'cc.sh':
      '#!/bin/sh\nfor a; do case $a in *.c) grep -q deadly "$a" && kill -9 $$;; esac; done\nexec cc "$@"\n',
  };
  const source =
    'lib open,close\nif lib absent_one\nlib deadly\ntst a compile{ int deadly; }end\nendif\nlib read';
  t.is((await bothWays(t, source, { files, args: ['-c', './cc.sh'] })).exitCode, 0);
});

const LISTS =
  'hdr errno,absent_one,ctype\nlib open,absent_one,close,absent_two,printf\ntyp absent_t,pid_t,other_t,size_t,third_t\nmac EOF,absent_one,BUFSIZ\ntst a compile{\n#if _lib_absent_one\n#error\n#endif\n}end';
const filtering = (filter) =>
  `#!/bin/sh\nsaid=$(mktemp)\ncc "$@" 2>"$said"\nstatus=$?\n${filter} <"$said" >&2\nexit $status\n`;
const messengers = {
  caps: filtering('head -n 2'),
  'caps the errors of': filtering(`awk '/error/ && ++n > 2 { exit } { print }'`),
  withholds: filtering('true'),
  translates: filtering(`sed 's/error/Fehler/g; s/undefined reference/Verweis/; s/poisoned/vergiftet/'`),
  'translates only the linker part of': filtering(`sed 's/undefined reference to/Verweis auf/'`),
  colours: '#!/bin/sh\nexec cc "$@" -fdiagnostics-color=always\n',
  'stops at the first of': '#!/bin/sh\nexec cc "$@" -Wfatal-errors\n',
};
for (const [what, script] of Object.entries(messengers)) {
  test.serial(`a compiler that ${what} its messages`, async (t) => {
    const { macros } = await bothWays(t, LISTS, { files: { 'cc.sh': script }, args: ['-c', './cc.sh'] });
    t.deepEqual(
      ['_lib_', '_typ_', '_mac_'].map((prefix) => yesses(macros, prefix).join()),
      ['open,close,printf', 'pid_t,size_t', 'EOF,BUFSIZ'],
    );
    t.is(macros._a, '1');
  });
}

needing(test, 'tcc')('a shell block that puts another compiler behind the same command', async (t) => {
  const source = `hdr errno,ctype,signal\nrun{\nln -s "$(command -v tcc)" bin/cc\n}end\n${LISTS}\nmac __TINYC__\ntst uses compile{\n#include "uses.h"\n}end`;
  const files = {
    'uses.h': '#if !_lib_open\n#error\n#endif\n',
    'bin/keep': '',
    'cc.sh': '#!/bin/sh\nPATH=bin:$PATH\nexec cc "$@"\n',
  };
  const { macros } = await bothWays(t, source, { files, args: ['-c', './cc.sh'] });
  t.like(macros, { _mac___TINYC__: '1', _uses: '1', _lib_open: '1', _lib_absent_two: undefined });
});

needing(test, 'gcc')('a flag that needs a later one is not mended by it', async (t) => {
  const { macros } = await bothWays(t, 'use flag -Wshadow -Wformat-security -Wundef -Wall -Wformat-y2k', {
    args: ['-c', 'gcc -Wno-format'],
  });
  t.like(macros, { _flag_Wshadow: '1', _flag_Wformat_security: undefined, _flag_Wall: '1' });
});

needing(test, 'gcc')('a flag is not refused for the flags that were guessed before it', async (t) => {
  const source = 'use flag -Wformat-security -Werror=format-security\nflag -Wformat=2 -Wnull-dereference';
  const { macros } = await bothWays(t, source, { args: ['-c', 'gcc'] });
  t.like(macros, { _flag_Wformat_2: '1', _flag_Wnull_dereference: '1' });
});

needing(test, 'clang')(
  "a flag of the user's own that draws an error counts for a batch of flags",
  async (t) => {
    const { macros } = await bothWays(t, 'flag -Wall -Wshadow', { args: ['-c', 'clang -Werror -Wabsent'] });
    t.deepEqual(yesses(macros, '_flag_'), []);
  },
);

needing(test, 'gcc')("a flag that mends the user's own counts for the flags after it", async (t) => {
  const { macros } = await bothWays(t, 'use flag -Wall -Wshadow -Wextra\nflag -Wundef', {
    args: ['-c', 'gcc -Werror=format-security'],
  });
  t.is(yesses(macros, '_flag_').join(), 'Wall,Wshadow,Wextra,Wundef');
});

for (const linker of ['bfd', 'gold', 'lld']) {
  needing(
    test.serial,
    'gcc',
    `ld.${linker}`,
  )(`${linker}: a shared library that lacks a symbol of its own`, async (t) => {
    const setup = { files: CHAINED, prepare: 'gcc -shared -fPIC -o libb.so b.c' };
    const { macros } = await bothWays(t, 'lib in_b,open -L. -lb', {
      ...setup,
      args: ['-c', `gcc -fuse-ld=${linker}`],
    });
    t.like(macros, { _lib_in_b: undefined, _lib_open: '1' });
    const box = sandbox(t, CHAINED);
    const { exitCode, stderr } = await box.sh(
      `${setup.prepare} && iffe -c 'gcc -fuse-ld=${linker} -L. -Wl,--no-as-needed -lb' - lib open,absent_one`,
    );
    t.is(exitCode, 1);
    t.regex(stderr, /cannot link an empty program/);
  });

  const underlinked = {
    files: {
      'lacks.c': 'int lacking(void); int in_lacks(void) { return lacking(); }\n',
      'gives.c': 'int lacking(void) { return 0; }\n',
      'above.c': 'int in_lacks(void); int in_above(void) { return in_lacks(); }\n',
    },
    prepare:
      'for name in lacks gives; do gcc -shared -fPIC -o lib$name.so $name.c; done && ' +
      'gcc -shared -fPIC -o libabove.so above.c -L. -llacks -Wl,-rpath,"$PWD"',
    args: ['-c', `gcc -fuse-ld=${linker} -L.`],
  };
  needing(
    test.serial,
    'gcc',
    `ld.${linker}`,
  )(`${linker}: a shared library that lacks a symbol which is asked for too`, async (t) => {
    for (const mode of ['as-needed', 'no-as-needed']) {
      const { macros } = await bothWays(t, `lib in_lacks,lacking,open -Wl,--${mode} -llacks`, underlinked);
      t.like(macros, { _lib_in_lacks: undefined, _lib_lacking: undefined, _lib_open: '1' });
    }
    await bothWays(t, 'lib in_above,lacking,open -labove', underlinked);
    await bothWays(
      t,
      'lib lacking,open,close -Wl,--as-needed -lgives -Wl,--no-as-needed -llacks',
      underlinked,
    );
  });
}

const TWO_NAMES = `int weak_one(void) __attribute__((weak));
int label_of_weak(void) __asm__("weak_one");
int absent_one(void);
static int weak_reference(void) __attribute__((weakref("absent_one")));
int getpid(void) __attribute__((visibility("hidden")));
int label_of_hidden(void) __asm__("getpid");
`;

for (const [cc, ...tools] of [
  ['gcc', 'gcc'],
  ['clang -fuse-ld=lld', 'clang', 'ld.lld'],
]) {
  needing(test.serial, ...tools)(`${cc}: two names for one symbol keep their own bindings`, async (t) => {
    const setup = { files: { 'inc/two.h': TWO_NAMES }, args: ['-c', cc] };
    for (const [names, expected] of [
      ['weak_one,label_of_weak', { _lib_label_of_weak: undefined }],
      ['weak_reference,absent_one', { _lib_weak_reference: '1', _lib_absent_one: undefined }],
      ['getpid,label_of_hidden', { _lib_label_of_hidden: '1' }],
    ]) {
      const { macros } = await bothWays(t, `lib ${names},printf two.h`, setup);
      t.like(macros, { ...expected, _lib_printf: '1' });
    }
  });
}
