// GCC's headers are preprocessed and renamed apart, and then share a file. Each must still get its own answer.
import test from 'ava';
import { counted, yesses } from '../../support/both-ways.js';
import { macrosOf, needing, sandbox } from '../../support/sandbox.js';

const FILLERS = Array.from({ length: 11 }, (_, n) => `f${n}`);
const FILLER_FILES = Object.fromEntries(FILLERS.map((name) => [`inc/${name}.h`, `extern int ${name};\n`]));

/** The first header compiles alone. The second does not, but would after the first. */
const mends = {
  'a macro': ['#define M int', 'M x;'],
  'the absence of a macro': ['#undef EOF', '#ifdef EOF\n#error\n#endif'],
  'a new value of a macro': ['#undef EOF\n#define EOF 1', 'char a[EOF];'],
  "the absence of the command's macro": ['#undef GIVEN', '#ifdef GIVEN\n#error\n#endif'],
  'the absence of a built-in macro': ['#undef __TIME__', '#ifdef __TIME__\n#error\n#endif'],
  'a macro that only a header alone defines': [
    '#ifndef SEEN\n#define LONELY int\n#endif',
    'LONELY x;',
    { 'inc/zero.h': '#define SEEN\n' },
  ],
  'a type': ['typedef int t;', 't x;'],
  'a type that is a keyword in later C': ['typedef int bool;', 'bool x;', {}, '-std=c11'],
  'a type that is a keyword in GNU C': ['typedef int typeof;', 'typeof x;', {}, '-std=c99'],
  'a type with a name like an attribute': ['typedef int __packed__;', '__packed__ x;'],
  "a type with a built-in function's prefix": ['typedef int __builtin_mine;', '__builtin_mine x;'],
  "a type with a built-in function's name": ['typedef int __builtin_abs;', '__builtin_abs x;'],
  'a type with a dollar sign': ['typedef int a$;', 'a$ x;'],
  'a type in another alphabet': ['typedef int é;', 'é x;'],
  'a type in an attribute': ['typedef int t;', 'int x __attribute__((aligned(sizeof(t))));'],
  'a structure that the prelude left incomplete': ['struct late { int a; };', 'struct late x;'],
  'an enumerator': ['enum { N = 1 };', 'char a[N];'],
  'a file that is read only once': [
    '#include <once.h>',
    '#define BREAK\n#include <once.h>',
    { 'inc/once.h': '#pragma once\n#ifdef BREAK\n#error\n#endif\n' },
  ],
  'an imported file': [
    '#import <once.h>',
    '#define BREAK\n#include <once.h>',
    { 'inc/once.h': '#ifdef BREAK\n#error\n#endif\n' },
  ],
  'a pushed macro': ['#define M int\n#pragma push_macro("M")', '_Pragma("pop_macro(\\"M\\")")\nM x;'],
  'the counter': ['enum { A = __COUNTER__ };', '#if __COUNTER__ == 0\n#error\n#endif'],
  'an assertion': ['#assert kind(mine)', '#if !#kind(mine)\n#error\n#endif'],
  packing: ['#pragma pack(1)', 'char a[sizeof(struct { char c; long long l; }) == 9 ? 1 : -1];'],
  "the assembler's macro": ['__asm__(".macro mine\\n.endm");', '__asm__("mine");'],
};

/** It fails alone, and would pass if its names meant nothing to the compiler. */
const knownNames = {
  'a keyword as a name': 'int __label__;',
  "a keyword of GCC's own as a name": 'int __builtin_offsetof;',
  'a keyword that is not on our list': 'int _Fract;',
  'a format that does not fit': 'void f(int) __attribute__((format(printf, 1, 2)));',
  'a misuse of a library function that is built in': 'static int f(void) { return isnan("x"); }',
  'a misuse of one that it declares': 'int isnan(int); static inline int f(void) { return isnan(1); }',
  'a misuse of one that the prelude declares': 'static inline int f(long x) { return signbit(x); }',
  'a call that prevents inlining':
    'int vfork(void); static inline __attribute__((always_inline)) int f(void) { return vfork(); } int g(void) { return f(); }',
  "a look at a function's own name":
    'static inline void f(void) { _Static_assert(sizeof __func__ > 2, ""); }',
  'a call that turns out constant': 'int ffs(int); extern char a[__builtin_constant_p(ffs(8)) ? -1 : 1];',
  'a look at what the compiler knows of a function':
    'int abs(int); extern char a[__builtin_has_attribute(abs, const) ? -1 : 1];',
  'a label that is taken': 'int one = 1; int two __asm__("one") = 2;',
  'a variable whose type is never completed': 'struct never x;',
  'a declaration that is left open': 'static',
};

async function present(t, names, files, flags = '') {
  const box = sandbox(t, { ...FILLER_FILES, 'first.h': 'struct late;\nint signbit(long);\n', ...files });
  const results = [];
  for (const mode of ['--sequential', '--jobs=1']) {
    const cc = `gcc -Iinc -DGIVEN -include first.h ${flags}`;
    const { stdout } = await box.iffe(mode, '-c', cc, '-', 'hdr', [...names, ...FILLERS].join());
    results.push(yesses(macrosOf(stdout), '_hdr_'));
  }
  t.deepEqual(results[1], results[0]);
  return results[1];
}

for (const [what, [first, second, files, flags]] of Object.entries(mends)) {
  needing(test, 'gcc')(`one header does not get ${what} from another`, async (t) => {
    const own = { 'inc/zero.h': '', 'inc/first.h': `${first}\n`, 'inc/second.h': `${second}\n`, ...files };
    t.deepEqual(await present(t, ['zero', 'first', 'second'], own, flags), ['zero', 'first', ...FILLERS]);
  });
}

for (const [what, text] of Object.entries(knownNames)) {
  needing(test, 'gcc')(`a header with ${what} is a no`, async (t) => {
    t.deepEqual(await present(t, ['bad'], { 'inc/bad.h': `${text}\n` }), FILLERS);
  });
}

const STANDARD = 'assert,ctype,errno,fcntl,float,locale,math,pthread,regex,setjmp,signal,stdlib,string,time';

for (const flags of ['', '-O2 -D_GNU_SOURCE -D_FORTIFY_SOURCE=2 -Wall -Werror', '-std=c89 -w']) {
  needing(test, 'gcc')(`the system's headers take few starts with gcc ${flags}`, async (t) => {
    const { starts, macros } = await counted(t, `hdr ${STANDARD}`, {
      cc: `gcc ${flags}`,
      args: ['--jobs=1'],
    });
    t.is(yesses(macros, '_hdr_').join(), STANDARD);
    t.true(starts <= 5, `${starts} starts`);
  });
}

needing(test, 'gcc')('a header that cannot be joined goes alone, and leaves the rest together', async (t) => {
  const files = { ...FILLER_FILES, 'inc/once.h': '#pragma once\n', 'inc/wrong.h': 'no_type x;\n' };
  const { starts, macros } = await counted(t, `hdr once,wrong,${FILLERS}`, {
    cc: 'gcc -Iinc',
    files,
    args: ['--jobs=1'],
  });
  t.deepEqual(yesses(macros, '_hdr_'), ['once', ...FILLERS]);
  t.true(starts <= 8, `${starts} starts`);
});

needing(test, 'gcc')('the depfile has what joined headers include', async (t) => {
  const box = sandbox(t, { ...FILLER_FILES, 'inc/f3.h': '#include <deep.h>\n', 'inc/deep.h': '' });
  const depfile = async (mode) => {
    await box.iffe(mode, '-c', 'gcc -Iinc', '--depfile', 'out.d', '-', 'hdr', `${FILLERS}`);
    return box.read('out.d');
  };
  const joined = await depfile('--jobs=1');
  t.regex(joined, /inc\/deep\.h/);
  t.is(joined, await depfile('--sequential'));
});
