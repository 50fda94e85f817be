// Each kind of statement and output has the same bytes from the script as from iffe-run.
import test from 'ava';
import { packageFile } from '../support/configure.js';
import { macrosOf, needing } from '../support/sandbox.js';
import { project, sameOutputs } from '../support/script.js';

const EXPORTS = ['json', 'mk', 'sh', 'cmake'].map((suffix) => `set export c.${suffix}\n`).join('');

/** The header's macros and the exported values that both back ends give for some statements. */
async function agreed(t, statements, options) {
  const outputs = await sameOutputs(t, `project p 1\n${EXPORTS}${statements}\n`, options);
  return { outputs, macros: macrosOf(outputs['config.h']), values: JSON.parse(outputs['c.json']) };
}

const BUILT_IN = `hdr errno,absent_one
sys wait
one absent_one.h stdarg.h
lib open,absent_one = fallback
mth cos
dat environ
npt strtol,absent_one stdlib.h
typ pid_t,absent_t = int
siz char,absent_t
align char
mem stat.st_mode,stat.absent sys/stat.h
mac EOF
num SEEK_SET
dfn SEEK_END
decl puts,absent_one
key absent_key = const =
cmd sh,absent_one
pth null /absent /dev
os linux,windows
cpu avr
endian big,little
runnable
val text`;

for (const [naming, expected] of Object.entries({
  '': { _lib_open: '1', _lib_absent_one: undefined, absent_one: 'fallback', _siz_char: '1' },
  'set all': { _mem_st_mode_stat: '1', _mem_absent_stat: '0' },
  'set autoconf': { HAVE_SYS_WAIT_H: '1', HAVE_DECL_ABSENT_ONE: '0', SIZEOF_CHAR: '1' },
}))
  test(`the built-in tests, with ${naming || 'the default names'}`, async (t) => {
    t.like((await agreed(t, `${naming}\n${BUILT_IN}`)).macros, expected);
  });

test('a fallback, in a file whose only test is mth', async (t) => {
  t.like((await agreed(t, 'mth absent_one = fallback')).macros, { absent_one: 'fallback' });
});

test('a shell block can run the program that it builds', async (t) => {
  const source = `run{
echo 'int main(void) { return 0; }' >$tmp.c && $cc -o $tmp.exe $tmp.c && $tmp.exe && echo '#define RAN 1'
}end`;
  t.like((await agreed(t, source)).macros, { RAN: '1' });
});

test('source blocks, their groups, and the text of each outcome', async (t) => {
  const { macros } = await agreed(
    t,
    `tst compiles note{ it compiles }end compile{ int x; }end yes{
#define YES '$x' "\\n" \`
}end
tst broken link{ not C }end no{
#define NO 1
}end
tst refused nopreprocess{
#error
}end
tst grouped - -DN=1 - -DN=2 execute{ int main(void) { return N != 2; } }end
tst seven status{ int main(void) { return 7; } }end
tst - output{
int main(void) { puts("#define SAID 1"); return 0; }
}end
macro{
#define W 80
<<"#define COLUMNS">> W
}end
cat{
#define COPIED 1
}end`,
  );
  t.like(macros, { _compiles: '1', _broken: undefined, NO: '1', _refused: '1', _grouped: '1' });
  t.like(macros, { _seven: '7', SAID: '1', COLUMNS: '80', COPIED: '1' });
});

test('shell blocks share variables with each other and with expressions', async (t) => {
  const { macros } = await agreed(
    t,
    `lib open pass{
kept=3
twice() { echo "$1 $1"; }
}end
lib absent_one fail{
set -- a b
echo "#define FAILED $(twice $#) $_lib_open"
}end
run{
kept=lost
echo 'int x;' >$tmp.c && $cc -c $tmp.c && test -f $tmp.o && echo "#define BUILT 1"
}end
exp KEPT ( kept == 3 )`,
  );
  t.like(macros, { FAILED: '2 2 1', BUILT: '1', KEPT: '1' });
});

test('a shell block may change PATH, for the next to put it back', async (t) => {
  const source = 'pass{\nsaved=$PATH PATH=/absent\n}end\npass{\nPATH=$saved; echo "#define BACK 1"\n}end';
  t.like((await agreed(t, source)).macros, { BACK: '1' });
});

test('text statements, branches and files that are run', async (t) => {
  const { macros } = await agreed(
    t,
    `comment a remark
print #define PRINTED 1
header stddef.h absent_one.h
reference string.h
define SUPPLIED (x) (x)
extern absent_one int (void)
ref -DSHARED=1
if lib absent_one
  print #define BRANCH 1
elif mac SHARED
  run lib/more.iffe
else
  print #define BRANCH 3
endif`,
    { files: { 'lib/more.iffe': 'print #define BRANCH 2\nlib close\n' } },
  );
  t.like(macros, { PRINTED: '1', BRANCH: '2', _lib_close: '1' });
});

test('expressions, in which an empty text equals ""', async (t) => {
  const { values } = await agreed(
    t,
    `siz char
with text
default EMPTY
tool absent-one
exp SUM ( _siz_char + 2 * 3 == 7 && ! _never )
exp TEXT with_text == "a b"
exp EMPTY_DEFAULT EMPTY == ""
exp EMPTY_TOOL ABSENT_ONE == ""
exp EMPTY_DIFFERS ABSENT_ONE != ""
exp FIRST 0
exp FIRST "second"
exp FIRST "third"`,
    { args: ['--with-text=a b'], runArgs: ['--with=text=a b'] },
  );
  t.like(values, { SUM: true, TEXT: true, FIRST: 'second' });
  t.like(values, { EMPTY_DEFAULT: true, EMPTY_TOOL: true, EMPTY_DIFFERS: false });
});

test('what use, need, want and replace keep', async (t) => {
  const { values } = await agreed(
    t,
    `use extensions,largefile,threads
use flag -Wall -fabsent-one
use ldflag -Wl,--absent-one
need lib cos - - -labsent - -lm
replace strdup,absent_one
decl memrchr string.h
if with lacking = auto
  want -labsent
endif
if opt present = auto
  want hdr errno
  add SOURCES $IFFE_OS.c \\$(MORE)
endif
mkdir made`,
  );
  t.like(values, { with_lacking: 'no', enable_present: 'yes', _decl_memrchr: true });
  t.deepEqual(values.SOURCES, ['linux.c', '$(MORE)']);
  t.deepEqual(
    [values.IFFE_CFLAGS.includes('-Wall'), values.IFFE_CFLAGS.includes('-fabsent-one')],
    [true, false],
  );
});

needing(test, 'pkg-config')('packages, from pkg-config and from the user', async (t) => {
  const { values } = await agreed(t, 'use pkg mine>=1\npkg mine>=2,absent\nneed pkg given\nmac MINE,GIVEN', {
    files: { 'mine.pc': packageFile('1.5', { cflags: '-DMINE', libs: '-lm' }) },
    env: { PKG_CONFIG_PATH: '../src', GIVEN_CFLAGS: '-DGIVEN', GIVEN_LIBS: '' },
  });
  t.like(values, { _mac_MINE: true, _mac_GIVEN: true, IFFE_LIBS: ['-lm'] });
});

const NAMES = ['HAVE_OPEN', 'HAVE_ABSENT_ONE', 'HAVE_CLOSE', 'SIZEOF_CHAR', 'TEXT', 'NEVER'];
const eachName = (line) => NAMES.map((name) => `${line.replaceAll('%', name)}\n`).join('');

test('each form of template, with text that a shell, sed or awk could take for its own', async (t) => {
  const text = `a "b" \\n \\1 'c' $(d) \`e\` & | ??/ %s @prefix@ *`;
  const files = {
    'config.h.in': eachName('#  undef %'),
    'cmake.txt.in': eachName('#cmakedefine % @%@ ${%}\n#cmakedefine01 %'),
    'meson.txt.in': eachName('#mesondefine %\n@%@ \\@%\\@'),
    'sub/Makefile.in': '@srcdir@ @top_builddir@ @CC@ @CFLAGS@ @LDFLAGS@ @LIBOBJS@ @libdir@ a@b @@\r\n@TEXT@',
  };
  const { outputs, values } = await agreed(
    t,
    `set autoconf
${Object.keys(files)
  .map((name) => `set template ${name}`)
  .join('\n')}
replace open,absent_one
if 0
  lib close
endif
siz char
use -Wl,-rpath,\\$ORIGIN
str TEXT $WORDS`,
    { files, env: { WORDS: text } },
  );
  t.is(values.TEXT, text);
  t.regex(outputs['config.h'], /define HAVE_OPEN 1\n.*undef HAVE_ABSENT_ONE \*\//);
  t.regex(outputs['sub/Makefile'], /^\.\.\/\.\.\/src\/sub \.\. cc .*\$\$ORIGIN.* absent_one\.o /);
});

for (const [statement, status, message] of [
  ['need lib absent_one note{ install it }end', 1, /configure\.iffe:3:.*absent_one[^]*install it/],
  ['error no $PACKAGE_NAME here', 1, /configure\.iffe:3:.*error: no p here/],
  ['lib absent_one fail{\nexit 5\n}end', 5],
])
  test(`both stop at ${statement.split('\n')[0]}`, async (t) => {
    const box = await project(t, `project p 1\nlib open\n${statement}\nlib close\n`);
    for (const { exitCode, stderr, outputs } of [await box.iffeRun(), await box.configure(['--jobs=3'])]) {
      if (message) t.regex(stderr, message);
      t.deepEqual([exitCode, outputs], [status, {}]);
    }
  });
