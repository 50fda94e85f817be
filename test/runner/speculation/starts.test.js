// Batching saves starts of the compiler.
import test from 'ava';
import { counted, yesses } from '../../support/both-ways.js';
import { macrosOf, needing, sandbox } from '../../support/sandbox.js';

const absent = (count) => Array.from({ length: count }, (_, n) => `absent${n}`).join();

test('long lists take few starts of the compiler', async (t) => {
  const names = absent(40);
  const { starts } = await counted(
    t,
    `hdr ${names}\nlib open,${names}\nlib close,read\nmac EOF,${names}\nnum EOF,${names}`,
  );
  t.true(starts <= 12, `${starts} starts`);
});

test('a question is asked once', async (t) => {
  t.is((await counted(t, 'typ pid_t\n'.repeat(20))).starts, (await counted(t, 'typ pid_t')).starts);
});

test('--jobs 1 starts one compiler at a time', async (t) => {
  const { events } = await counted(t, `hdr errno,ctype\nlib open,${absent(3)}\ntyp pid_t,absent_t`, {
    args: ['--jobs=1'],
  });
  t.deepEqual(
    events,
    events.map((_, index) => (index % 2 ? 'end' : 'start')),
  );
});

needing(test, 'gcc')('symbols share a link across statements, branches and other answers', async (t) => {
  const source =
    'lib open\nmac EOF\nif lib close\nlib read\nendif\nlib absent_one\nmac BUFSIZ\nlib write,dup';
  const { starts, macros } = await counted(t, source, { cc: 'gcc -O2 -fPIC' });
  t.is(yesses(macros, '_lib_').join(), 'open,close,read,write,dup');
  t.true(starts <= 3, `${starts} starts`);
});

needing(test, 'gcc')('functions share one link, whether or not stdio.h declares them', async (t) => {
  const source = 'use extensions\nlib open,printf,asprintf,absent_one,close,fileno';
  const { starts, macros } = await counted(t, source, { cc: 'gcc', args: ['--jobs=1'] });
  t.is(yesses(macros, '_lib_').join(), 'open,printf,asprintf,close,fileno');
  const plain = await counted(t, 'use extensions\nlib open,close', { cc: 'gcc', args: ['--jobs=1'] });
  t.is(starts, plain.starts);
  const unextended = await counted(t, 'lib open,printf,asprintf', { cc: 'gcc -std=c99', args: ['--jobs=1'] });
  t.is(unextended.starts, plain.starts);
});

needing(test, 'gcc')('macros share one look at a header that defines their answers again', async (t) => {
  const names = Array.from({ length: 12 }, (_, n) => `own${n}`);
  const files = { 't.h': names.map((name) => `#define ${name}() 1\n#define _lib_${name} 1\n`).join('') };
  const { starts, macros } = await counted(t, `lib ${names} t.h`, {
    cc: 'gcc -I.',
    files,
    args: ['--jobs=1'],
  });
  t.deepEqual(yesses(macros, '_lib_'), names);
  t.true(starts <= 14, `${starts} starts`);
});

needing(test, 'clang')('Clang compiles many headers in one start', async (t) => {
  const names = 'assert,ctype,errno,float,locale,math,setjmp,signal,string,time';
  const { starts, macros } = await counted(t, `hdr ${names}`, { cc: 'clang', args: ['--jobs=1'] });
  t.is(yesses(macros, '_hdr_').join(), names);
  t.true(starts <= 3, `${starts} starts`);
});

for (const option of ['--depfile', '--report']) {
  needing(test, 'gcc')(`${option} takes no further start`, async (t) => {
    const source = `hdr errno,${absent(3)}\nlib open,${absent(3)}\nmem tm.tm_sec,tm.absent time.h\nmac EOF,${absent(3)}`;
    const [plain, more] = [[], [option, 'out']].map((args) =>
      counted(t, source, { cc: 'gcc', args: ['--jobs=1', ...args] }),
    );
    t.is((await more).starts, (await plain).starts);
    t.regex(
      (await more).box.read('out'),
      option === '--depfile' ? /\/errno\.h[^]*\/time\.h/ : /undefined reference to .absent2/,
    );
  });
}

const LIB_SYSTEM = `--- !tapi-tbd
tbd-version: 4
targets: [ x86_64-macos ]
install-name: '/usr/lib/libSystem.B.dylib'
exports:
  - targets: [ x86_64-macos ]
    symbols: [ _strlen, _malloc, _qsort, _abs, dyld_stub_binder ]
...
`;

for (const [cc, ...tools] of [
  ['x86_64-w64-mingw32-gcc', 'x86_64-w64-mingw32-gcc'],
  ['clang --target=x86_64-apple-macos11 -isysroot sdk -fuse-ld=lld -mlinker-version=600', 'clang', 'ld.lld'],
  ['clang --target=wasm32-wasi', 'clang', 'wasm-ld', '/usr/lib/wasm32-wasi/libc.a'],
  ['gcc -fuse-ld=gold -g', 'ld.gold'],
  ['gcc -fuse-ld=mold', 'mold'],
  ['clang -fuse-ld=lld', 'clang', 'ld.lld'],
]) {
  needing(test, ...tools)(`32 symbols take at most 6 starts with ${cc}`, async (t) => {
    const files = { 'sdk/usr/lib/libSystem.tbd': LIB_SYSTEM };
    const { starts, macros } = await counted(t, `lib strlen,malloc,${absent(28)},qsort,abs`, { cc, files });
    t.is(yesses(macros, '_lib_').join(), 'strlen,malloc,qsort,abs');
    t.true(starts <= 6, `${starts} starts`);
  });
}

for (const cc of ['gcc', 'clang']) {
  needing(test, cc)(`a list of flags takes ${cc} one start, and one more to confirm`, async (t) => {
    const source =
      'use flag -Wall -Wabsent-one -Wextra -Wno-absent-two -Wno-unused -Wshadow -fno-common -Wundef';
    const { starts, macros } = await counted(t, source, { cc, args: ['--jobs=1'] });
    t.is(yesses(macros, '_flag_').join(), 'Wall,Wextra,Wno_unused,Wshadow,fno_common,Wundef');
    t.true(starts <= 3, `${starts} starts`);
  });

  needing(test, cc)(`${cc} builds nothing but trials with a flag that it then refuses`, async (t) => {
    const source = `use flag -fabsent-one -fPIE -Wno-absent-two
use ldflag -Wl,--absent-three -pie -Wl,--absent-four
hdr errno,${absent(8)}
lib open,${absent(20)},close`;
    const files = { 'log.sh': '#!/bin/sh\necho "$*" >>../commands\nexec "$@"\n' };
    const { starts, macros, box } = await counted(t, source, {
      cc: `./log.sh ${cc}`,
      files,
      args: ['--jobs=3'],
    });
    t.like(macros, { _flag_fPIE: '1', _ldflag_pie: '1', _hdr_errno: '1', _lib_open: '1', _lib_close: '1' });
    // Only trials are built with warnings on.
    t.notRegex(box.read('../commands'), /-(?:f|Wno-)?absent-.* -w /);
    t.true(starts <= 26, `${starts} starts`);
  });

  needing(test, cc)(`searches whose first group succeeds cost ${cc} no more than a list`, async (t) => {
    const searches = ['open', 'close', 'read', 'write'].map((name) => `use lib ${name} - - -l${name}_absent`);
    const [searching, listing] = [searches.join('\n'), 'lib open,close,read,write'].map((source) =>
      counted(t, source, { cc, args: ['--jobs=1'] }),
    );
    t.is((await searching).starts, (await listing).starts);
  });
}

needing(test, 'gcc')(
  'nothing is built ahead of a search that may keep a -L, to be dropped after it',
  async (t) => {
    const files = {
      'own.c': 'int own(void) { return 0; }\n',
      'log.sh': '#!/bin/sh\necho "$*" >>../commands\nexec "$@"\n',
    };
    const { macros, box } = await counted(
      t,
      'use lib own - - -L. -lown\ntst later -DLATER compile{ int x; }end',
      {
        cc: './log.sh gcc',
        files,
        prepare: 'gcc -c own.c && ar rc libown.a own.o',
        args: ['--jobs=3'],
      },
    );
    t.like(macros, { _lib_own: '1', _later: '1' });
    t.is(box.read('../commands').match(/-DLATER.* -c /g).length, 1);
  },
);

for (const cc of ['gcc', 'clang -fuse-ld=lld'])
  needing(
    test,
    cc.split(' ')[0],
    'ld.lld',
  )(`absent libraries share one start of ${cc}`, async (t) => {
    const search = (count) =>
      counted(t, `use lib absent_one${absent(count).replace(/^|,/g, ' - -l')} - -lm`, {
        cc,
        args: ['--jobs=1'],
      });
    const [one, many] = [await search(1), await search(8)];
    t.is(many.starts, one.starts);
    t.deepEqual(yesses(many.macros, '_LIB_'), []);
  });

needing(test, 'gcc')('symbols of two libraries do not make the rest of a list link one by one', async (t) => {
  const others = 'open,close,read,write,dup,dup2,pipe,fork,getpid,chdir,unlink,rmdir';
  const { starts, macros } = await counted(t, `lib in_a,in_b,${others} -L. -la -lb`, {
    cc: 'gcc',
    files: { 'a.c': 'int in_a(void) { return 0; }\n', 'b.c': 'int in_b(void) { return 0; }\n' },
    prepare: 'gcc -c a.c b.c && ar rc liba.a a.o && ar rc libb.a b.o',
    args: ['--jobs=1'],
  });
  t.is(yesses(macros, '_lib_').join(), `in_a,in_b,${others}`);
  t.true(starts <= 8, `${starts} starts`);
});

needing(test, 'gcc')('the symbols of one archive member share a link', async (t) => {
  const names = Array.from({ length: 20 }, (_, n) => `own${n}`);
  const files = { 'own.c': names.map((name) => `int ${name}(void) { return 0; }\n`).join('') };
  const prepare = 'gcc -c own.c && ar rc libown.a own.o';
  const { starts, macros } = await counted(t, `lib ${names},absent_one,open -L. -lown`, {
    cc: 'gcc',
    files,
    prepare,
  });
  t.deepEqual(yesses(macros, '_lib_'), [...names, 'open']);
  t.true(starts <= 4, `${starts} starts`);
});

needing(test, 'pkg-config')(
  'pkg-config runs only after the test programs before it, and sees their work',
  async (t) => {
    const program = (text) =>
      `tst - execute{\n#include <stdlib.h>\nint main(void) { return ${text}; }\n}end\n`;
    const box = sandbox(t, {
      't.iffe': `${program('0').repeat(3)}${program('system("mv late.txt late.pc")')}pkg late\n`,
      'late.txt': 'Name: late\nDescription: late\nVersion: 1\n',
      'count.sh': '#!/bin/sh\necho "$3" >>../asked\nexec pkg-config "$@"\n',
    });
    const { stdout } = await box.sh('PKG_CONFIG="sh count.sh" PKG_CONFIG_PATH=. iffe - t.iffe');
    t.is(macrosOf(stdout)._pkg_late, '1');
    t.is(box.read('../asked'), '--cflags\n--libs\n');
  },
);
