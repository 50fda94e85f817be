// decl, flag, ldflag, pkg, os, cpu, endian, align, runnable, replace and opt, with real tools.
import test from 'ava';
import { counted, yesses } from '../../support/both-ways.js';
import { configure, packageFile, pick } from '../../support/configure.js';
import { needing, probe } from '../../support/sandbox.js';

for (const cc of ['gcc', 'clang', 'tcc', 'g++']) {
  needing(test, cc)(`decl finds declarations, and no builtin or type, with ${cc}`, async (t) => {
    const source =
      'decl strlen,toupper,__builtin_strlen,__builtin_expect\ndecl cos,isnan,float_t math.h\ndecl data,RED,absent_one mine.h\n';
    const files = { 'mine.h': 'extern int data[];\nenum { RED };\n' };
    const { macros } = await configure(t, source, { files, args: ['-c', `${cc} -I.`] });
    t.deepEqual(yesses(macros, '_decl_'), ['cos', 'isnan', 'data', 'RED']);
  });
}

for (const cc of ['gcc', 'gcc -w', 'gcc -Werror', 'clang', 'clang -w -Qunused-arguments', 'tcc']) {
  needing(test, cc.split(' ')[0])(`a flag that draws any complaint is a quiet no, with ${cc}`, async (t) => {
    const source =
      'use flag -Wall -Wabsent -Wno-absent -Wno-error=absent -fabsent -O1\nuse ldflag -Wl,-z,absent -Wl,--absent -s\n';
    const { values, stderr } = await configure(t, source, { args: ['-c', cc] });
    t.deepEqual([values.IFFE_CFLAGS, values.IFFE_LDFLAGS, stderr], [['-Wall', '-O1'], ['-s'], '']);
  });
}

needing(test, 'gcc')('a flag is tried after those that were kept, and with its argument', async (t) => {
  const source =
    'ALONE = flag -Wformat-security\nuse flag -Wtraditional -Wno-format-y2k -Wformat -Wformat-security --param ssp-buffer-size=4 $MORE $UNSET\n';
  const { values } = await configure(t, source, {
    args: ['-c', 'gcc -Wno-format'],
    env: { MORE: '-Wa,--noexecstack -Wabsent' },
  });
  t.false(values.ALONE);
  t.is(
    values.IFFE_CFLAGS.join(' '),
    '-Wtraditional -Wno-format-y2k -Wformat -Wformat-security --param ssp-buffer-size=4 -Wa,--noexecstack',
  );
});

const PACKAGES = {
  files: {
    'pc/my-lib.pc': packageFile('1.10', { cflags: '-I"an inc" -DTEXT=\\"x\\"', libs: '-L. -lm' }),
    'pc/mine.pc': packageFile('1', { cflags: '-I"an inc"' }),
    'pc/hollow.pc': packageFile('1', { libs: '-labsent' }),
    'an inc/mine.h': '',
  },
  env: { PKG_CONFIG_PATH: 'pc' },
};

needing(test, 'pkg-config')('pkg compares versions, and keeps words whole', async (t) => {
  const source =
    'A = pkg my-lib>1.9\nB = pkg my-lib<1.9\nC = pkg my-lib=1.10\nD = pkg my-lib!=1.10\nuse pkg my-lib>=1\n';
  const { values } = await configure(t, source, PACKAGES);
  t.deepEqual(pick(values, 'A', 'B', 'C', 'D', '_pkg_my_lib'), [true, false, true, false, true]);
  t.deepEqual(pick(values, 'IFFE_CFLAGS', 'IFFE_LDFLAGS', 'IFFE_LIBS'), [
    ['-Ian inc', '-DTEXT="x"'],
    ['-L.'],
    ['-lm'],
  ]);
});

needing(test, 'pkg-config')(
  "a package's flags are prereqs of its statement, and its file a dependency",
  async (t) => {
    const source = 'BEFORE = hdr mine\npkg,hdr mine\nEXISTS = pkg hollow\nLINKS = use pkg hollow\n';
    const { values, box } = await configure(t, source, { ...PACKAGES, args: ['--depfile', 'out.d'] });
    t.deepEqual(pick(values, 'BEFORE', '_hdr_mine', 'EXISTS', 'LINKS'), [false, true, true, false]);
    t.deepEqual(pick(values, 'IFFE_CFLAGS', 'IFFE_LIBS'), [[], []]);
    t.regex(box.read('out.d'), /pc\/mine\.pc/);
  },
);

test('a pkg-config that cannot start is an error, unless the answer is assumed', async (t) => {
  const env = { PKG_CONFIG: 'absent-pkg-config --static' };
  const { exitCode, stderr } = await probe(t, 'pkg mine\n', { env });
  t.is(exitCode, 1);
  t.regex(stderr, /t\.iffe:1:1: error: pkg mine: absent-pkg-config cannot be started/);
  t.is((await probe(t, 'need pkg mine\n', { env, args: ['--assume', '_pkg_mine=1'] })).macros._pkg_mine, '1');
});

const TARGETS = {
  'powerpc64-linux-gnu': 'linux ppc64 big',
  'aarch64-linux-android': 'android aarch64 little',
  'arm64-apple-macos': 'darwin aarch64 little',
  'i686-pc-cygwin': 'cygwin x86 little',
  'riscv64-freebsd': 'freebsd riscv64 little',
  'sparcv9-sun-solaris': 'sunos sparc64 big',
};
for (const [index, [target, names]] of Object.entries(TARGETS).entries()) {
  needing(test, 'clang')(`${target} is ${names}, and nothing else`, async (t) => {
    const source =
      'os linux,android,darwin,cygwin,windows,freebsd,sunos\ncpu x86,arm,aarch64,ppc,ppc64,riscv32,riscv64,sparc,sparc64\nendian big,little\n';
    // Each probe has the same C for every target, so one target shows that it also works outside a batch.
    const modes = index === 0 ? ['--jobs=3', '--sequential'] : ['--jobs=3'];
    for (const mode of modes) {
      const args = [mode, '--export', 'out.json', '-c', `clang --target=${target}`];
      const { macros, box } = await probe(t, source, { args });
      const values = JSON.parse(box.read('out.json'));
      t.is(['_os_', '_cpu_', '_endian_'].flatMap((prefix) => yesses(macros, prefix)).join(' '), names);
      t.deepEqual(pick(values, 'IFFE_OS', 'IFFE_CPU'), names.split(' ').slice(0, 2));
    }
  });
}

test('IFFE_OS reaches expressions, words and the shell, and costs one start only if it is read', async (t) => {
  const unread = await counted(t, 'exp A 1\n', { args: ['--sequential'] });
  const source = 'exp A IFFE_OS == "linux"\nos $IFFE_OS\nrun{\n\techo "#define SEEN $IFFE_OS"\n}end\n';
  t.like((await probe(t, source, { env: { IFFE_OS: 'aix' } })).macros, {
    A: '1',
    _os_linux: '1',
    SEEN: 'linux',
  });
  const read = await counted(t, 'val $IFFE_OS\nuse -DX -Wall\nval $IFFE_CPU\n', { args: ['--sequential'] });
  t.is(read.starts, unread.starts + 1);
});

needing(test, 'i686-linux-gnu-gcc')('align and largefile describe a 32-bit target', async (t) => {
  const source =
    'align double,absent_t\nlargefile\nBEFORE = siz off_t\nuse largefile\nuse largefile\nsiz off_t\n';
  const { values } = await configure(t, source, { args: ['-c', 'i686-linux-gnu-gcc'] });
  t.deepEqual(
    pick(
      values,
      '_align_double',
      '_align_absent_t',
      'BEFORE',
      '_siz_off_t',
      '_FILE_OFFSET_BITS',
      'IFFE_CFLAGS',
    ),
    [4, false, 4, 8, 64, []],
  );
});

test('runnable is a no, and no error, where programs do not run', async (t) => {
  t.is((await probe(t, 'runnable\n', { args: ['--runner', 'env'] })).macros._runnable, '1');
  const { macros, exitCode, stderr } = await probe(t, 'runnable\n', { args: ['-a', '--runner', 'false'] });
  t.deepEqual([macros._runnable, exitCode], ['0', 0]);
  t.regex(stderr, /warning: false cannot run an empty program/);
});

test('replace lists each absent function once, and follows --assume', async (t) => {
  const source = 'replace absent_one,strlen,strdup\nreplace absent_one\nreplace cos - - -lm\n';
  const { values } = await configure(t, source, { args: ['--assume', '_lib_strdup=0'] });
  t.deepEqual(values.IFFE_MISSING, ['absent_one', 'strdup']);
});

test('opt follows the command line, then set, then its default and PACKAGE_OPTIONS', async (t) => {
  const source =
    'set disable a\nset enable b\nopt a,b,c,d-d,e\nopt f,g = yes\nopt h = y\nif 0\n\topt unreached\nendif\n';
  const args = [
    '--enable',
    'a,d_d',
    '--enable',
    'e',
    '--disable',
    'e,g',
    '--enable',
    'unreached',
    '--disable',
    'unreachd',
  ];
  const { macros, stderr } = await configure(t, source, { args, env: { PACKAGE_OPTIONS: 'c e' } });
  t.deepEqual(yesses(macros, '_opt_'), ['a', 'b', 'c', 'd_d', 'f']);
  t.deepEqual(stderr.trimEnd().split('\n'), [
    "iffe: t.iffe:5:9: warning: opt ignores any default but 'yes', 'no' and 'auto'; write 'yes'",
    "iffe: --disable: warning: no opt statement names unreachd; did you mean 'unreached'?",
  ]);
});

test('--autoconf names a member by how its structure is declared', async (t) => {
  const files = {
    'a/b/c-d.h': 'struct s { int m; }; union u { int m; }; typedef struct both { int m; } both;\n',
  };
  const source =
    'mem s.m,s.no,u.m,both.m,struct.both.m,gone.m a/b/c-d.h\nsiz absent_t**\nnpt strtol\nMINE = decl absent_one\n';
  const { header } = await configure(t, source, { files, args: ['--autoconf', '--explicit', '-I.'] });
  t.deepEqual(
    header.match(/^#\w+\s+(?:HAVE|SIZEOF|MINE)\w*(?:\t\d)?/gm).map((line) => line.replace(/\s+/g, ' ')),
    [
      '#define HAVE_STRUCT_S_M 1',
      '#undef HAVE_STRUCT_S_NO',
      '#define HAVE_UNION_U_M 1',
      '#define HAVE_BOTH_M 1',
      '#define HAVE_STRUCT_BOTH_M 1',
      '#undef HAVE_STRUCT_GONE_M',
      '#define SIZEOF_ABSENT_T_PP 0',
      '#define HAVE_DECL_STRTOL 1',
      '#undef MINE',
    ],
  );
});

test('set autoconf and set env hold from the start, even after a comment', async (t) => {
  const files = { 'log.sh': '#!/bin/sh\necho >>log\nexec cc "$@"\n' };
  const { macros, box } = await probe(t, '# About\nset autoconf\nset env\n', {
    files,
    env: { CC: './log.sh' },
  });
  t.deepEqual([macros.HAVE_SYS_TYPES_H, box.exists('log')], ['1', true]);
});

test('--env gives each variable its stage and place, and --cc wins over CC', async (t) => {
  const files = { 'log.sh': '#!/bin/sh\necho "$*" >>log\nexec cc "$@"\n' };
  const env = {
    CC: './log.sh -DCC',
    CPPFLAGS: "-DCPP='a b'",
    CFLAGS: '-DC',
    LDFLAGS: '-DLD -L.',
    LIBS: '-lm',
  };
  const { macros, box } = await probe(t, 'mac CC,CPP,C,LD\nlib cos\n', {
    files,
    env,
    args: ['--env', '--sequential'],
  });
  t.deepEqual([yesses(macros, '_mac_'), macros._lib_cos], [['CC', 'CPP', 'C'], '1']);
  t.regex(box.read('log'), /^-DCC -DC -DCPP=a b -DLD -L\. .*\.c -lm$/m);
  for (const args of [
    ['--env', '-c', 'cc'],
    ['-c', 'cc', '--env'],
  ])
    t.deepEqual(yesses((await probe(t, 'mac CC,C\n', { files, env, args })).macros, '_mac_'), ['C']);
});
