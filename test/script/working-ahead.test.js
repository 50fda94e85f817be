// Batching and working ahead save starts of the compiler, and never change an answer.
import test from 'ava';
import { yesses } from '../support/both-ways.js';
import { macrosOf, needing } from '../support/sandbox.js';
import { compilerThat, project, sameOutputs } from '../support/script.js';

const CHAINED = {
  'a.c': 'int in_a(void) { return 0; }\n',
  'b.c': 'int in_a(void); int in_b(void) { return in_a(); }\n',
};

/** Each has statements, their files, and the operands that must be a yes under a prefix. */
const hazards = {
  'a library whose own library the linker finds only through the path of a kept -L': {
    source: 'use -L../src/libs\nlib in_b,open,absent_one -lb',
    files: CHAINED,
    prepare:
      'mkdir libs && cc -shared -fPIC -o libs/liba.so ../src/a.c && cc -shared -fPIC -o libs/libb.so ../src/b.c -Llibs -la',
    expected: ['_lib_', 'in_b,open'],
  },
  "a header that reads an earlier answer's macro": {
    source: 'lib absent_one,open\nlib a,b,c,d t.h',
    files: {
      't.h':
        '#if _lib_open && !_lib_absent_one\n#define a() 1\n#endif\n#ifdef _lib_a\n#define b() 1\n#endif\n' +
        '#ifndef _lib_b\n#define c() 1\n#endif\n#ifndef _lib_c\n#define d() 1\n#endif\n',
    },
    expected: ['_lib_', 'open,a,b,d'],
  },
  "blocks that read an earlier answer's macro plainly, by pasting, and through a flag": {
    source: `lib absent_one,open,close
tst is_plain compile{\n#if _lib_absent_one || !_lib_open\n#error\n#endif\n}end
tst is_pasted compile{\n#define HAS(x) _lib_##x\n#if HAS(absent_one) || !HAS(open)\n#error\n#endif\n}end
tst is_flagged -DHAS=_lib_close compile{\n#if !HAS\n#error\n#endif\n}end
tst is_wrong compile{\n#ifdef _is_plain\n#error\n#endif\n}end`,
    expected: ['_is_', 'plain,pasted,flagged'],
  },
  'headers that clash, mend each other, or do not assemble': {
    source: 'hdr one,two,needy,bad,lacking,fine',
    files: {
      'one.h': 'typedef int t;\n',
      'two.h': 'typedef long t;\n',
      'needy.h': 't x;\n',
      'bad.h': '__asm__(".no_such_directive");\n',
      'lacking.h': '#include <absent_one.h>\n',
      'fine.h': '',
    },
    expected: ['_hdr_', 'one,two,fine'],
  },
  'macros that unbalance braces or parentheses': {
    source: 'num A,OPEN,B,CLOSE,C,PAREN,D,absent_one t.h',
    files: {
      't.h': 'enum { A, B, C, D };\n#define OPEN 1; {\n#define CLOSE 1; } int x = 1\n#define PAREN (1\n',
    },
    expected: ['_num_', 'A,B,C,D'],
  },
  'static archives in which one probe pulls in what another lacks': {
    source: 'lib in_a,in_b,absent_one,open -L../src -la -lb',
    files: CHAINED,
    prepare: 'cc -c a.c b.c && ar rc liba.a a.o && ar rc libb.a b.o',
    expected: ['_lib_', 'in_a,open'],
  },
  'shared libraries in which one probe keeps what another lacks': {
    source: 'lib in_a,in_b,open -L../src -Wl,--as-needed -la -lb',
    files: CHAINED,
    prepare: 'cc -shared -fPIC -o liba.so a.c && cc -shared -fPIC -o libb.so b.c',
    expected: ['_lib_', 'in_a,open'],
  },
  'an archive that defines a symbol twice': {
    source: 'lib first,twice,open -L../src -lone',
    files: {
      'bad.c': 'int absent_one(void); int twice(void) { return absent_one(); }\n',
      'good.c': 'int first(void) { return 0; } int twice(void) { return 0; }\n',
    },
    prepare: 'cc -c bad.c good.c && ar rc libone.a bad.o good.o',
    expected: ['_lib_', 'first,open'],
  },
  'a shared library that lacks a symbol which is asked for too': {
    source: 'lib in_b,in_a,open -L../src -Wl,--as-needed -lb',
    files: CHAINED,
    prepare: 'cc -shared -fPIC -o libb.so b.c',
    expected: ['_lib_', 'open'],
  },
  'symbols that a header renames': {
    source: 'lib absent_one,open,close t.h',
    files: {
      't.h': 'int absent_one(void) __asm__("close"), open(void) __asm__("absent_one"), close(void);\n',
    },
    expected: ['_lib_', 'absent_one,close'],
  },
  "a flag that mends the user's own for the flags after it": {
    cc: 'gcc -Werror=format-security',
    source: 'use flag -Wall -Wshadow -Wextra',
    expected: ['_flag_', 'Wall,Wshadow,Wextra'],
  },
  'a kept library, which only later probes have': {
    source: 'EARLY = lib in_a\nuse lib in_b - - -labsent - -L../src -lboth\nlib in_a,absent_one',
    files: CHAINED,
    prepare: 'cc -c a.c b.c && ar rc libboth.a a.o b.o',
    expected: ['_lib_', 'in_b,in_a'],
  },
  'a shell block that creates a header': {
    source: 'hdr errno\nrun{\n: >$tmp.h && mv $tmp.h made.h\n}end\nhdr made,absent_one,ctype',
    expected: ['_hdr_', 'errno,made,ctype'],
  },
  'a flag that needs an earlier one, and is not mended by a later one': {
    cc: 'gcc -Wno-format',
    source: 'use flag -Wshadow -Wformat-security -Wundef -Wformat -Wformat-y2k',
    expected: ['_flag_', 'Wshadow,Wundef,Wformat,Wformat_y2k'],
  },
  'a kept flag that fails a later block': {
    cc: 'clang',
    source: `tst is_early compile{ static int unused; }end
use flag -Wabsent -Werror=unused-variable
tst is_late compile{ static int unused; }end`,
    expected: ['_is_', 'early'],
  },
  'a compiler that dies on a branch not taken': {
    cc: '../src/cc',
    source: 'lib open\nif lib absent_one\nlib deadly\ntst a compile{ int deadly; }end\nendif\nlib close',
    files: { cc: compilerThat('deadly', 'kill -9 $$') },
    expected: ['_lib_', 'open,close'],
  },
  'a compiler that cuts its messages short': {
    cc: '../src/cc',
    source: 'lib open,absent_one,close,absent_two,absent_three\ntyp absent_t,pid_t,other_t,third_t',
    files: {
      cc: '#!/bin/sh\n{ said=$(cc "$@" 2>&1 >&3); } 3>&1\nstatus=$?\necho "$said" | head -n 2 >&2\nexit $status\n',
    },
    expected: ['_lib_', 'open,close'],
  },
};

const CLASHING = 'headers that clash, mend each other, or do not assemble';
hazards[`${CLASHING}, in one start of Clang`] = { ...hazards[CLASHING], cc: 'clang' };

for (const [title, { cc = 'cc', source, files, prepare, expected }] of Object.entries(hazards))
  needing(test, cc.startsWith('.') ? 'cc' : cc.split(' ')[0])(title, async (t) => {
    const env = { CC: cc, CPPFLAGS: '-I../src -I.' };
    const outputs = await sameOutputs(t, `project p 1\n${source}\n`, { files, prepare, env });
    t.is(yesses(macrosOf(outputs['config.h']), expected[0]).join(), expected[1]);
  });

test('programs and shell blocks run once, in order, and only in the branch taken', async (t) => {
  const logs = (word) =>
    `tst - execute{\nint main(void) { FILE *f = fopen("log", "a"); fputs("${word} ", f); return fclose(f); }\n}end`;
  const source = `project p 1\n${logs('a')}\nif lib absent_one\n${logs('never')}\nelse\nrun{\nprintf 'b ' >>log\n}end\nendif\n${logs('a')}`;
  t.is((await sameOutputs(t, source)).log, 'a b a ');
});

const LISTS = {
  lib: 'open,close,read,write,dup,dup2,pipe,fork,absent_one,getpid,chdir,unlink,absent_two,rmdir,link,access',
  typ: 'pid_t,size_t,off_t,uid_t,gid_t,mode_t,dev_t,ino_t,absent_t,ssize_t,time_t,nlink_t',
  siz: 'char,short,int,long,float,double,pid_t,off_t',
  'use flag': '-Wall -Wextra -Wshadow -Wundef -Wcast-qual -Wpointer-arith -Wwrite-strings -Wswitch',
};

for (const cc of ['gcc', 'clang'])
  needing(test, cc)(`lists share their starts of ${cc}, unless there is one job`, async (t) => {
    const lines = Object.entries(LISTS).map((entry) => entry.join(' '));
    const box = await project(t, `project p 1\n${lines.join('\n')}\n`, {
      count: '#!/bin/sh\necho >>starts\nexec "$@"\n',
    });
    const counted = async (jobs) => {
      const { starts, ...outputs } = (await box.configure([jobs, `CC=../src/count ${cc}`])).outputs;
      return { starts: starts.length, outputs };
    };
    const [alone, batched] = [await counted('--jobs=1'), await counted('--jobs=2')];
    const probes = Object.values(LISTS).join().split(/[ ,]/).length;
    t.deepEqual(batched.outputs, alone.outputs);
    t.true(alone.starts >= probes, `${alone.starts} starts for ${probes} probes`);
    t.true(batched.starts <= probes / 2, `${batched.starts} starts for ${probes} probes`);
  });

/** How many starts a script with two jobs takes for these statements, and its macros. */
async function startsOf(t, cc, statements, files, prepare = ':') {
  const box = await project(t, `project p 1\n${statements}\n`, {
    count: '#!/bin/sh\necho >>starts\nexec "$@"\n',
    ...files,
  });
  await box.sh(prepare, { cwd: box.path('src'), reject: true });
  const { outputs } = await box.configure(['--jobs=2', `CC=../src/count ${cc}`]);
  return { starts: outputs.starts.length, macros: macrosOf(outputs['config.h']) };
}

needing(test, 'gcc')('symbols of two libraries do not make the rest of a list link one by one', async (t) => {
  const files = { 'a.c': 'int in_a(void) { return 0; }\n', 'b.c': 'int in_b(void) { return 0; }\n' };
  const prepare = 'cc -c a.c b.c && ar rc liba.a a.o && ar rc libb.a b.o';
  const { starts, macros } = await startsOf(
    t,
    'gcc',
    `lib in_a,in_b,${LISTS.lib} -L../src -la -lb`,
    files,
    prepare,
  );
  t.like(macros, { _lib_in_a: '1', _lib_in_b: '1', _lib_access: '1', _lib_absent_two: undefined });
  t.true(starts <= 12, `${starts} starts`);
});

needing(test, 'clang')('Clang compiles the headers that exist in one start', async (t) => {
  const names = 'assert,ctype,errno,float,locale,math,setjmp,signal,string,time';
  const { starts, macros } = await startsOf(t, 'clang', `hdr ${names},absent_one`);
  t.is(yesses(macros, '_hdr_').join(), names);
  t.true(starts <= 5, `${starts} starts`);
});

needing(test, 'pkg-config')('a package is sought where the branch that is taken says', async (t) => {
  const source = `project p 1
if tst - compile{ not C }end
  default PKG_CONFIG_PATH ../src/wrong
else
  default PKG_CONFIG_PATH ../src/right
endif
pkg only_right,only_wrong
hdr errno,ctype
`;
  const pc = 'Name: p\nDescription: p\nVersion: 1\n';
  const outputs = await sameOutputs(t, source, {
    files: { 'right/only_right.pc': pc, 'wrong/only_wrong.pc': pc },
  });
  t.deepEqual(yesses(macrosOf(outputs['config.h']), '_pkg_'), ['only_right']);
});
