// Apple's targets, reached with Clang, lld and small stand-ins for the SDK.
import test from 'ava';
import { linkerFormats, missingLibraries } from '../../src/runner/toolchain/index.js';
import { bothWays, yesses } from '../support/both-ways.js';
import { configure } from '../support/configure.js';
import { needing } from '../support/sandbox.js';

const NEW = '__attribute__((availability(macos, introduced = 15.4)))';
const files = {
  'sdk/usr/lib/libSystem.tbd': `--- !tapi-tbd
tbd-version: 4
targets: [ x86_64-macos, arm64-macos ]
install-name: '/usr/lib/libSystem.B.dylib'
exports:
  - targets: [ x86_64-macos, arm64-macos ]
    symbols: [ _older, _newer, _new_data, dyld_stub_binder ]
  - targets: [ x86_64-macos ]
    symbols: [ _only_intel ]
...
`,
  'sdk/usr/include/sys/types.h': '',
  'sdk/usr/include/string.h': `#ifdef __cplusplus
extern "C" {
#endif
int older(void);
int newer(void) ${NEW};
extern int new_data ${NEW};
enum { OLD_CLOCK, NEW_CLOCK ${NEW} };
#define wraps_newer() newer()
typedef int new_t ${NEW};
#ifdef __cplusplus
}
#endif
`,
};
const compiler = (flags) => [
  '-c',
  `clang -isysroot sdk -fuse-ld=lld -mlinker-version=600 --target=x86_64-apple-${flags}`,
];
const withClang = needing(test, 'clang', 'ld.lld');

const USES = `lib older,newer,wraps_newer string.h
BARE = lib newer
decl older,newer string.h
dat new_data string.h
num OLD_CLOCK,NEW_CLOCK string.h
typ new_t string.h
tst calls string.h link{
int main(void) { return newer(); }
}end
`;

for (const flags of ['macos11', 'macos11 -w', 'macos11 -x c++ -nostdinc++ -Werror'])
  withClang(`what is newer than the deployment target is a no: ${flags}`, async (t) => {
    const { macros, stderr } = await configure(t, USES, { files, args: compiler(flags) });
    t.is(stderr, '');
    const answers = Object.keys(macros).filter((name) => !/^_(?:hdr|sys|REGRESS)/.test(name));
    t.deepEqual(answers, ['_lib_older', '_decl_older', '_num_OLD_CLOCK']);
  });

withClang('the same names are there for a later deployment target', async (t) => {
  const { macros } = await configure(t, USES, { files, args: compiler('macos16') });
  for (const name of [
    '_lib_newer',
    'BARE',
    '_decl_newer',
    '_dat_new_data',
    '_num_NEW_CLOCK',
    '_typ_new_t',
    '_calls',
  ])
    t.is(macros[name], '1', name);
});

withClang('a newer type is a no among other probes that Clang could take in one start', async (t) => {
  const source = 'lib puts,printf\ntyp new_t string.h\nnum NEW_CLOCK string.h';
  const { macros } = await bothWays(t, source, { files, args: compiler('macos11') });
  t.like(macros, { _hdr_string: '1', _typ_new_t: undefined, _num_NEW_CLOCK: undefined });
});

const UNIVERSAL = compiler('macos11 -arch x86_64 -arch arm64');

withClang('a universal build gets the answers that hold for each architecture', async (t) => {
  const source =
    'lib older,newer,absent\nsiz long\nos darwin\ncpu ppc\nuse flag -Wall\ndfn __APPLE__\nmacro{\n<<"#define WIDE">> __SIZEOF_LONG__\n}end';
  const { macros, values } = await configure(t, source, { files, args: UNIVERSAL });
  t.deepEqual(yesses(macros, '_lib_'), ['older']);
  t.like(values, {
    _siz_long: 8,
    _os_darwin: true,
    _cpu_ppc: false,
    IFFE_OS: 'darwin',
    IFFE_CPU: 'universal',
  });
  t.is(macros.WIDE, '8');
});

for (const [source, told] of [
  ['lib only_intel', 'lib only_intel differs .*: yes for x86_64, and no for arm64'],
  ['siz long.double', '16 for x86_64, and 8 for arm64'],
  ['cpu aarch64', 'no for x86_64, and yes for arm64'],
  ['hdr cpuid', 'cpuid.h differs'],
  ['add SOURCES $IFFE_CPU.c', 'x86_64 for x86_64, and aarch64 for arm64'],
  ['macro{\n<<"#define WIDE">> __SIZEOF_LONG_DOUBLE__\n}end', 'WIDE 16 for x86_64, and .*WIDE 8 for arm64'],
])
  withClang(`an answer that differs between architectures is an error: ${source}`, async (t) => {
    const { stderr, exitCode } = await configure(t, source, { files, args: UNIVERSAL });
    t.regex(stderr, new RegExp(`t.iffe:1:1: error: .*${told}`));
    t.is(exitCode, 1);
  });

withClang('a test program runs for each architecture', async (t) => {
  const runner = { 'run.sh': '#!/bin/sh\nod -An -tx1 -j4 -N1 "$1"\n' };
  const { stderr } = await configure(t, 'tst - output{\nint main(void) { return 0; }\n}end', {
    files: { ...files, ...runner },
    args: [...UNIVERSAL, '--runner', './run.sh'],
  });
  t.regex(stderr, /output " 07\\n" for x86_64, and status 0 with the output " 0c\\n" for arm64/);
});

// The first text follows the format strings of ld64's Resolver.cpp, and the second a public report from Xcode 15.
for (const [linker, messages] of Object.entries({
  ld64: `Undefined symbols for architecture arm64:
  "_absent", referenced from:
      _iffe_probe_1_ in probe3-1a2b3c.o
     (maybe you meant: _absent_too)
  "_other", referenced from:
      _iffe_probe_2_ in probe3-1a2b3c.o
ld: symbol(s) not found for architecture arm64
`,
  'the linker of Xcode 15': `ld: warning: Could not find or use auto-linked library 'z': library 'z' not found
ld: Undefined symbols:
  _absent, referenced from:
      _iffe_probe_1_ in probe3-1a2b3c.o
  _other, referenced from:
      _iffe_probe_2_ in probe3-1a2b3c.o
`,
}))
  test(`undefined symbols are read from ${linker}`, (t) => {
    const machO = linkerFormats.find(({ condition }) => condition.includes('__MACH__'));
    t.deepEqual(
      machO
        .undefinedReferences(messages)
        .map(({ symbol, referrer }) => `${symbol} ${referrer.trim().split(' ')[0]}`),
      ['absent _iffe_probe_1_', 'other _iffe_probe_2_'],
    );
    t.deepEqual(missingLibraries(messages), []);
  });

test("an absent library is read from both of Apple's linkers", (t) => {
  t.deepEqual(missingLibraries("ld: library not found for -lone\nld: library 'two' not found\n"), [
    '-lone',
    '-ltwo',
  ]);
});
