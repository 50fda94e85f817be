// The script gives the true answer where a plain probe gives a wrong one.
import { spawnSync } from 'node:child_process';
import test from 'ava';
import { macrosOf, needing } from '../support/sandbox.js';
import { project, sameOutputs } from '../support/script.js';

/** The macros that both back ends give for some statements, with 0 for a no. */
async function answers(t, CC, statements, options) {
  const source = `project p 1\nset all\n${statements}\n`;
  const outputs = await sameOutputs(t, source, {
    ...options,
    env: { CC, CPPFLAGS: '-I../src', ...options?.env },
  });
  return macrosOf(outputs['config.h']);
}

const OWN = `#ifdef __cplusplus
extern "C" {
#endif
int absent_one(void);
int close(int);
#define __stub_close
static __inline__ int local(void) { return 1; }
#define twice(n) ((n) * 2)
#define hollow(n) ((n) + absent_one())
#ifdef __cplusplus
}
#endif
`;

for (const cc of ['cc', 'gcc -Wall -Wextra -Werror', 'clang -Wall -Werror -Wl,-z,relro', 'g++', 'tcc'])
  needing(test, cc.split(' ')[0])(`lib is a yes where a call would work, with ${cc}`, async (t) => {
    const source = `lib local,twice,hollow,close,absent_one,printf own.h
lib memcpy,absent_two,while
typ long.long,absent_t
tst own compile{ extern int plain; }end`;
    const macros = await answers(t, cc, source, { files: { 'own.h': OWN } });
    t.like(macros, { _lib_local: '1', _lib_twice: '1', _lib_printf: '1', _lib_memcpy: '1', _own: '1' });
    t.like(macros, { _lib_hollow: '0', _lib_close: '0', _lib_absent_one: '0', _lib_absent_two: '0' });
    t.like(macros, { _lib_while: '0', _typ_long_long: '1', _typ_absent_t: '0' });
  });

for (const cc of ['gcc -Wunused-macros -Werror', 'clang -Werror @../src/flags'])
  needing(test, cc.split(' ')[0])(`nothing but its own text fails a block, with ${cc}`, async (t) => {
    const source = 'hdr stdlib\ntst good compile{ extern int plain; }end\ntst bad compile{ not C }end';
    t.like(await answers(t, cc, source, { files: { flags: '-L. -Wl,-z,now\n' } }), { _good: '1', _bad: '0' });
  });

needing(test, 'x86_64-w64-mingw32-gcc')('programs still link once -municode is kept', async (t) => {
  const macros = await answers(
    t,
    'x86_64-w64-mingw32-gcc',
    'use ldflag -municode\nuse flag -municode\nlib strlen',
  );
  t.like(macros, { _lib_strlen: '1' });
});

test('a statement with a refused flag does not hide that the linker lets undefined symbols through', async (t) => {
  const box = await project(t, 'project p 1\nlib open --no-such-flag\nlib absent_one\n');
  const env = { CC: 'cc -shared -fPIC' };
  for (const { exitCode, stderr } of [await box.iffeRun([], { env }), await box.configure([], { env })]) {
    t.regex(stderr, /configure\.iffe:3:.*links a call to a function that does not exist/);
    t.is(exitCode, 1);
  }
});

const isGlibc = spawnSync('getconf', ['GNU_LIBC_VERSION']).status === 0;
(isGlibc ? test : test.skip)("glibc's stubs are absent, though they link", async (t) => {
  t.like(await answers(t, 'cc', 'lib open,revoke,close'), { _lib_open: '1', _lib_revoke: '0' });
});

needing(test, 'g++')('lib finds overloaded functions', async (t) => {
  const files = {
    'own.h':
      'inline int half(int n) { return n / 2; }\ninline long half(long n) { return n / 2; }\nint gone(int);\nint gone(char *);\n',
  };
  t.like(await answers(t, 'g++', 'lib half,gone own.h', { files }), { _lib_half: '1', _lib_gone: '0' });
});

const asan = spawnSync('gcc', ['-print-file-name=libasan.so'], { encoding: 'utf8' });
(asan.stdout?.startsWith('/') ? test : test.skip)(
  "a symbol that only a sanitizer's runtime has is absent",
  async (t) => {
    const macros = await answers(t, 'gcc -fsanitize=address', 'lib open,__asan_init');
    t.like(macros, { _lib_open: '1', _lib___asan_init: '0' });
  },
);

for (const cc of ['cc -flto -Wl,--dynamic-linker=/absent/ld.so', 'aarch64-linux-gnu-gcc'])
  needing(test, cc.split(' ')[0])(`sizes need no running program, with ${cc}`, async (t) => {
    const files = { 'own.h': 'typedef char odd_t[70001];\n' };
    const macros = await answers(t, cc, 'siz short,odd_t,absent_t own.h\nalign odd_t own.h', { files });
    t.like(macros, { _siz_short: '2', _siz_odd_t: '70001', _align_odd_t: '1' });
  });

test('a link line keeps its brackets, and links nothing whole twice', async (t) => {
  const source = `project p 1
set export c.json
need lib one -L../src -Wl,--start-group -lone -ltwo -Wl,--end-group
need lib whole -Wl,--whole-archive -lwhole -Wl,--no-whole-archive
need lib whole -Wl,--whole-archive,-lwhole,--no-whole-archive
need lib open,back
`;
  const outputs = await sameOutputs(t, source, {
    files: {
      'one.c': 'int two(void);\nint one(void) { return two(); }\n',
      'two.c': 'int back(void);\nint two(void) { return back(); }\n',
      'back.c': 'int back(void) { return 0; }\n',
      'whole.c': 'int whole(void) { return 0; }\n',
    },
    prepare: 'cc -c *.c && ar rc libone.a one.o back.o && ar rc libtwo.a two.o && ar rc libwhole.a whole.o',
  });
  const line = JSON.parse(outputs['c.json']).IFFE_LIBS.join(' ');
  t.regex(line, /-Wl,--start-group -lone -ltwo -Wl,--end-group/);
  t.is(line.match(/-lwhole/g).length, 1);
});

const SDK = {
  'sdk/usr/lib/libSystem.tbd': `--- !tapi-tbd
tbd-version: 4
targets: [ x86_64-macos, arm64-macos ]
install-name: '/usr/lib/libSystem.B.dylib'
exports:
  - targets: [ x86_64-macos, arm64-macos ]
    symbols: [ _older, _newer, dyld_stub_binder ]
...
`,
  'sdk/usr/include/sys/types.h': '',
  'sdk/usr/include/string.h':
    'int older(void);\nint newer(void) __attribute__((availability(macos, introduced = 15.4)));\n',
};
const UNIVERSAL =
  'clang -isysroot ../src/sdk -fuse-ld=lld -mlinker-version=600 --target=x86_64-apple-macos11 -arch x86_64 -arch arm64';
const withClang = needing(test, 'clang', 'ld.lld');

withClang(
  'a universal build gets the answers that hold for each architecture and its deployment target',
  async (t) => {
    const macros = await answers(t, UNIVERSAL, 'lib older,newer string.h\nsiz long\nos darwin', {
      files: SDK,
      // With -g, Clang would need dsymutil.
      env: { CFLAGS: '-O2' },
    });
    t.like(macros, { _lib_older: '1', _lib_newer: '0', _siz_long: '8', _os_darwin: '1' });
  },
);

withClang('an answer that differs between architectures is an error that names both', async (t) => {
  const box = await project(t, 'project p 1\nsiz long.double\n', SDK);
  const { exitCode, stderr } = await box.configure([`CC=${UNIVERSAL}`, 'CFLAGS=-O2']);
  t.regex(stderr, /configure\.iffe:2:.*error: .*16 for x86_64.*8 for arm64/);
  t.is(exitCode, 1);
});
