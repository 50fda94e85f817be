// use, need, add, error and warning.
import test from 'ava';
import { configure, packageFile, pick } from '../../support/configure.js';
import { needing, probe } from '../../support/sandbox.js';

const LISTS = ['IFFE_CFLAGS', 'IFFE_LDFLAGS', 'IFFE_LIBS'];
const listsOf = (values) => pick(values, ...LISTS).map((words) => words.join(' '));

test('each operand keeps what it takes, and a library has a macro only if it is kept', async (t) => {
  const source = 'use lib absent_one,cos,strlen - - -lpthread - -lm\nlib sin\n';
  const { values, macros } = await configure(t, source, { args: ['--autoconf'] });
  t.deepEqual(pick(values, 'IFFE_LIBS', 'HAVE_COS', 'HAVE_SIN', 'HAVE_LIBM', 'HAVE_LIBPTHREAD'), [
    ['-lm'],
    true,
    true,
    true,
    false,
  ]);
  t.deepEqual(pick(macros, 'HAVE_LIBM', 'HAVE_LIBPTHREAD'), ['1', undefined]);
});

test('a search asks nothing of the groups after the one that works', async (t) => {
  const files = { 'log.sh': '#!/bin/sh\necho "$*" >>log\nexec cc "$@"\n' };
  const { box } = await configure(t, 'use lib strlen - - -lnever\n', { files, args: ['-c', './log.sh'] });
  t.notRegex(box.read('log'), /-lnever/);
});

test('a group whose library is absent fails, whatever the test', async (t) => {
  const { values } = await configure(t, 'use hdr stdlib -labsent\nuse tst x -labsent compile{ int x; }end\n');
  t.deepEqual(pick(values, '_hdr_stdlib', '_x', 'IFFE_LIBS'), [false, false, []]);
});

test('use keeps the flags that find a header, though an earlier statement found it too', async (t) => {
  const source = 'hdr mine -Iinc\nuse hdr mine - - -Iother - -Iinc\nuse mth cos\n';
  const { values } = await configure(t, source, { files: { 'inc/mine.h': '' } });
  t.deepEqual(listsOf(values), ['-Iinc', '', '-lm']);
});

test('static libraries are kept in an order that links', async (t) => {
  const files = {
    'low.c': 'int low(void) { return 0; }\n',
    'high.c': 'int low(void);\nint high(void) { return low(); }\n',
  };
  const prepare = 'for name in low high; do cc -c $name.c && ar rc lib$name.a $name.o; done';
  const source = 'use lib low -L. -llow\nuse lib high -L. -lhigh -llow\nneed lib low,high -llow\n';
  t.deepEqual(listsOf((await configure(t, source, { files, prepare })).values), ['', '-L.', '-lhigh -llow']);
});

test('a repeat is dropped unless something in between may have undone it', async (t) => {
  const source = [
    'use -Wall -DA=1 -O1 -Ia -isystem b -fcommon -Wl,-z,now -Wl,-rpath -Wl,/a -pthread -lm',
    'use -Wall -DA=1 -O1 -Ia -isystem b -fcommon -Wl,-z,now -Wl,-rpath -Wl,/b -pthread -lm -labsent',
    'use -Wno-unused -UA -O0 -fno-common -Wl,-z,lazy',
    'use -Wall -DA=1 -O1 -Ia -fcommon -Wl,-z,now',
  ].join('\n');
  t.deepEqual(listsOf((await configure(t, source)).values), [
    '-Wall -DA=1 -O1 -Ia -isystem b -fcommon -pthread -Wno-unused -UA -O0 -fno-common -Wall -DA=1 -O1 -fcommon',
    '-Wl,-z,now -Wl,-rpath -Wl,/a -pthread -Wl,-rpath -Wl,/b -Wl,-z,lazy -Wl,-z,now',
    '-lm',
  ]);
});

test('use with only prereqs writes their macros, even as the last statement', async (t) => {
  t.like((await configure(t, 'use -lm math.h\n')).macros, { _LIB_m: '1', _hdr_math: '1' });
});

test('under use and need, ! leaves the macro its sense', async (t) => {
  const { values } = await configure(
    t,
    'need ! os windows\nif ! use lib cos -lm\n\terror unreached\nendif\n',
  );
  t.deepEqual(pick(values, '_os_windows', '_lib_cos', 'IFFE_LIBS'), [false, true, ['-lm']]);
});

test('extensions reach later tests only under use, and the header compiles beside the flag', async (t) => {
  const source = 'extensions\nBEFORE = decl memrchr string.h\nuse extensions\ndecl memrchr string.h\n';
  const { values, box } = await configure(t, source);
  t.deepEqual(pick(values, 'BEFORE', '_decl_memrchr', '_GNU_SOURCE', 'IFFE_CFLAGS'), [false, true, 1, []]);
  t.is((await box.sh('echo "int x;" | cc -Werror -D_GNU_SOURCE= -include out.h -c -x c -')).exitCode, 0);
});

test('a pinned answer decides what is kept', async (t) => {
  const args = ['_flag_Wabsent=1', '_flag_Wall=0', '_LIB_m=0'].flatMap((answer) => ['--assume', answer]);
  const { values } = await configure(t, 'use lib cos - - -lm\nuse flag -Wall -Wabsent\n', { args });
  t.deepEqual([...listsOf(values), values._lib_cos], ['-Wabsent', '', '', false]);
});

test('every list exists, and add gives later tests nothing', async (t) => {
  const source =
    'add A x $TWO $UNSET ${UNSET-y} -R$ORIGIN\nadd IFFE_CFLAGS -DADDED\nmac ADDED\nif 0\n\tadd B x\nendif\n';
  const { values } = await configure(t, source, { env: { TWO: 'one  two' } });
  t.deepEqual(pick(values, 'A', 'B', 'IFFE_CFLAGS', 'IFFE_MISSING', '_mac_ADDED'), [
    ['x', 'one', 'two', 'y', '-R$ORIGIN'],
    [],
    ['-DADDED'],
    [],
    false,
  ]);
});

test('error and warning show their text as text, and error leaves no output', async (t) => {
  const { stderr, exitCode, box } = await configure(
    t,
    'warning `id` #1\nif 1\n\terror on $IFFE_OS: $(id)\nendif\n',
  );
  t.is(stderr, 'iffe: t.iffe:1:1: warning: `id` #1\niffe: t.iffe:3:2: error: on linux: $(id)\n');
  t.deepEqual([exitCode, box.list()], [1, ['t.iffe']]);
});

const FAILURES = {
  'hdr absent\nneed hdr absent note{ install it }end':
    /^iffe: t\.iffe:2:1: error: the header absent\.h is needed, but it cannot be included\n {2}fatal error: .*absent\.h.*\n {2}note: install it\n$/,
  'need lib absent_one,strlen,absent_two - - -labsent':
    /function absent_one is needed, but it does not link\n {2}by itself: .*undefined.*absent_one.*\n {2}with -labsent: .*-labsent.*\n {2}also missing: the function absent_two\n$/,
  'need decl absent_one absent.h':
    /declaration of absent_one is needed.*\n {2}error: .*undeclared.*\n {2}the prereq absent\.h is absent\n$/,
  'need mem stat.absent sys/stat.h':
    /member stat\.absent is needed.*\n {2}error: .*no member named 'absent'.*\n$/,
  'need flag -Wabsent': /flag -Wabsent is needed, but it is not accepted\n {2}.*-Wabsent.*\n$/,
  'need tst mine compile{\n\tint x = y;\n}end':
    /test mine is needed, but it does not compile\n {2}t\.iffe:2:\d+: error: /,
  'need tst mine execute{ int main(void) { return 3; } }end': /the program ends with status 3\n$/,
  'need ( A && B ) note{ pick both }end': /\( A && B \) is needed, but it is false\n {2}note: pick both\n$/,
  'need ! os linux': /the system linux is ruled out/,
  'need -labsent': /library -labsent is needed, but it does not link\n {2}.*-labsent/,
};
for (const [source, expected] of Object.entries(FAILURES)) {
  test(`${source.split('\n').find((line) => line.startsWith('need'))} says what is missing, and why`, async (t) => {
    const { stderr, exitCode, header } = await configure(t, `${source}\n`, { files: { 'out.h': 'old\n' } });
    t.regex(stderr, expected);
    t.deepEqual([exitCode, header], [1, 'old\n']);
  });
}

needing(test, 'pkg-config')(
  'need pkg names the version that it found, and the report has it too',
  async (t) => {
    const [files, env] = [{ 'mine.pc': packageFile('1.5') }, { PKG_CONFIG_PATH: '.' }];
    const { stderr, box } = await probe(t, 'need pkg mine>=2\n', {
      files,
      env,
      args: ['--report', 'r.json'],
    });
    t.regex(
      stderr,
      /the package mine >= 2 is needed, but pkg-config has no such package and version\n {2}.*1\.5/,
    );
    t.like(JSON.parse(box.read('r.json')).probes.at(-1), {
      macro: '_pkg_mine',
      answer: 'no',
      cause: 'not-found',
    });
  },
);

test('need warns if it holds without any of its prereq headers', async (t) => {
  const source =
    'need lib open,close absent_one.h\nneed lib read absent_one.h unistd.h string.h\nuse lib dup absent_one.h';
  const { stderr } = await configure(t, source);
  t.regex(stderr, /^iffe: t.iffe:1:1: warning: the test holds, but its prereq absent_one.h is absent.*\n$/);
});

needing(test, 'pkg-config')("pkg-config's escaped bytes are text again", async (t) => {
  const files = { 'mine.pc': packageFile(1, { cflags: '-I/josé/à\u00a0côté' }) };
  const { values } = await configure(t, 'use pkg mine', { files, env: { PKG_CONFIG_PATH: '.' } });
  t.deepEqual(values.IFFE_CFLAGS, ['-I/josé/à\u00a0côté']);
});

test('a pkg-config that hangs in a branch not taken holds up neither the run nor a later package', async (t) => {
  const source = 'if tst a compile{ not C }end\nuse pkg slow\nendif\npkg quick\nhdr errno';
  const files = { hang: '#!/bin/sh\ncase $* in *slow) exec sleep 1000; esac\n' };
  const { values } = await configure(t, source, { files, env: { PKG_CONFIG: './hang' } });
  t.like(values, { _pkg_quick: true, _hdr_errno: true });
});

test('an escaped dollar sign is text, beside slots too, and in a saved plan', async (t) => {
  const source = String.raw`add WORDS \${dir}/a \$dir \$(O) $dir/\$dir \\$dir
use -DONE=\$dir
use ldflag -Wl,-rpath,\$dir
use lib open -DTWO=\$dir -DTHREE=$dir
warning \$dir is $dir`;
  const { values, stderr, box } = await configure(t, source, { env: { dir: 'set' } });
  t.like(values, {
    WORDS: ['${dir}/a', '$dir', '$(O)', 'set/$dir', '\\set'],
    IFFE_CFLAGS: ['-DONE=$dir', '-DTWO=$dir', '-DTHREE=set'],
    IFFE_LDFLAGS: ['-Wl,-rpath,$dir'],
  });
  t.regex(stderr, /^[^\n]*warning: \$dir is set\n$/);
  await box.sh('iffe-compile --plan t.iffe | dir=set iffe-run -r -o out.h --export saved.json');
  t.deepEqual(JSON.parse(box.read('saved.json')), values);
});

test('quotes keep a flag in one word, and stay only in the value of a macro', async (t) => {
  const source = `use -DA="a  b" -I"my dir" -D B="c # d" -isystem 'their dir'
use lib open -DC=' ' $MORE
use flag -DD="e f"
add MINE -I"g h" it's "i j"`;
  const { values } = await configure(t, source, { env: { MORE: '-DE="k l" -I"m n"' } });
  const flags = [
    '-DA="a  b"',
    '-Imy dir',
    '-D',
    'B="c # d"',
    '-isystem',
    'their dir',
    "-DC=' '",
    '-DE="k l"',
    '-Im n',
    '-DD="e f"',
  ];
  t.deepEqual([values.IFFE_CFLAGS, values.MINE], [flags, ['-Ig h', "it's", '"i', 'j"']]);
});
