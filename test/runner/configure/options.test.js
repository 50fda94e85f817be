// with, opt, want, tool, str, default, and lists that can be read.
import test from 'ava';
import { configure, packageFile } from '../../support/configure.js';
import { needing, sandbox } from '../../support/sandbox.js';

const ODD = ` a "b" \\n 'c' $(d) \`e\` ??/ /*f*/ & é `;

test('an option is yes, no or its value, and only its no is false', async (t) => {
  const source = `with ssl
with a-b = posix
with gone = yes
NAMED = with named = yes
opt docs
opt colour = auto note{ colour }end
exp FALSE ( with_gone )
exp EQUAL ( with_gone == "no" )
exp TRUE ( with_a_b && enable_colour )`;
  const args = ['--with', 'ssl=/a,b=c', '--without', 'gone', '--enable', 'docs=html'];
  const { values, macros } = await configure(t, source, { args });
  t.like(values, { with_ssl: '/a,b=c', with_a_b: 'posix', with_gone: 'no', enable_docs: 'html' });
  t.like(values, { enable_colour: 'auto', FALSE: false, EQUAL: true, TRUE: true });
  t.deepEqual(
    Object.keys(macros).filter((name) => /with|NAMED|opt/.test(name)),
    ['NAMED', '_opt_docs', '_opt_colour'],
  );
});

test('a file from before options had variables still reads the environment', async (t) => {
  const { values } = await configure(t, 'opt debug\nadd SEEN $enable_debug', {
    env: { enable_debug: 'mine' },
  });
  t.deepEqual(values.SEEN, ['mine']);
});

test('an option that no statement names gets the likely one', async (t) => {
  const { stderr } = await configure(t, 'with zlib\nopt debug', {
    args: ['--enable', 'zlib', '--with', 'zlbi'],
  });
  t.regex(
    stderr,
    /no opt statement names zlib; did you mean '--with zlib'\?\n.*no with statement names zlbi; did you mean 'zlib'/,
  );
});

const WANTING = `if with outer = auto
  want hdr errno
  if opt inner = auto
    want -labsent
    want lib open
  endif
endif
if opt inner
  add LATER inner
endif`;

test('want follows the innermost option, which later statements see settled', async (t) => {
  const { values } = await configure(t, WANTING);
  t.like(values, { with_outer: 'yes', enable_inner: 'no', LATER: [] });
});

test('want stops the run if its option was asked for, and says how to go without', async (t) => {
  const { stderr, exitCode } = await configure(t, WANTING, { args: ['--enable', 'inner'] });
  t.regex(
    stderr,
    /t.iffe:4:5: error: the library -labsent is needed[^]*to build without it, give --disable inner/,
  );
  t.is(exitCode, 1);
});

test("tool takes the user's value, then any with the host's prefix, then any without", async (t) => {
  const files = { 'bin/host-second': '', 'bin/first': '', 'bin/plain': '' };
  const source =
    'PICKED = tool first second\ntool absent,plain\ntool mine\nif tool none\nelse add LACKS none\nendif';
  const env = { host_alias: 'host', MINE: 'my tool' };
  const box = sandbox(t, { ...files, 't.iffe': source });
  const { stderr } = await box.sh('PATH=bin:$PATH iffe -v -o c.h --export c.json t.iffe', { env });
  t.like(JSON.parse(box.read('c.json')), {
    PICKED: 'host-second',
    ABSENT: 'plain',
    MINE: 'my tool',
    NONE: '',
    LACKS: ['none'],
  });
  t.regex(stderr, /is first or second on PATH \.\.\. yes \(bin\/host-second\)/);
  t.notRegex(box.read('c.h'), /PICKED/);
});

needing(test, 'make')('a value is text in the header, in each export and in a template', async (t) => {
  const box = sandbox(t, {
    't.iffe': 'with text\nstr TEXT $with_text\ndefault KEPT $TEXT\n',
    'm.c': '#include <stdio.h>\n#include "c.h"\nint main(void) { return !printf("%s\\n", TEXT); }\n',
    't.txt.in': '@with_text@\n@TEXT@\n',
    Makefile: 'include c.mk\n$(info $(KEPT))\nall: ; @:\n',
  });
  const outputs = '-o c.h --export c.sh --export c.mk --export c.json --template t.txt.in';
  const { stdout, stderr } = await box.sh(
    `iffe-run --with "text=$V" ${outputs} t.iffe && cc -std=c99 m.c && ./a.out && . ./c.sh && printf '%s\\n' "$TEXT" && make -s && cat t.txt`,
    { env: { V: ODD } },
  );
  t.is(stdout, `${ODD}\n`.repeat(5), stderr);
  t.is(JSON.parse(box.read('c.json')).with_text, ODD);
});

test('default gives way to the user, and its flags reach the probes', async (t) => {
  const source =
    'default CPPFLAGS -DMINE=1\ndefault CFLAGS -DLOST\ndefault WORDS two words\nmac MINE,LOST,USERS';
  const { values } = await configure(t, source, { env: { CFLAGS: '-DUSERS' } });
  t.like(values, {
    WORDS: 'two words',
    CFLAGS: '-DUSERS',
    _mac_MINE: true,
    _mac_LOST: false,
    _mac_USERS: true,
  });
});

test('default is still the list of tests where it can be that', async (t) => {
  const { macros } = await configure(t, 'default errno\ndefault FILE stdio.h');
  t.like(macros, { _hdr_errno: '1', _typ_FILE: '1' });
});

const withPackages = needing(test, 'pkg-config');
const PACKAGES = {
  files: {
    'my-lib.pc': packageFile('1.5', { cflags: '-DMINE', libs: '-lm' }),
    'own.pc': packageFile(1, { cflags: '-DOWN', libs: '-lm' }),
  },
  env: { PKG_CONFIG_PATH: '.' },
};

withPackages('a package has its own lists, unless the file has one of that name', async (t) => {
  const source =
    'pkg my-lib,own,absent\nadd OWN_LIBS -lmine\nlib cos $MY_LIB_LIBS\nadd BOTH $MY_LIB_CFLAGS x$OWN_LIBS ${OWN_LIBS-none}';
  const { values, stderr } = await configure(t, source, { ...PACKAGES, args: ['-v'] });
  t.like(values, { MY_LIB_CFLAGS: ['-DMINE'], OWN_CFLAGS: ['-DOWN'], OWN_LIBS: ['-lmine'], _lib_cos: true });
  t.deepEqual([values.BOTH, values.ABSENT_LIBS, values.IFFE_LIBS], [['-DMINE', 'x-lmine', 'none'], [], []]);
  t.regex(stderr, /is my-lib a package \.\.\. yes \(1\.5\)/);
});

test("under --env, a user who sets both of a package's variables has answered for pkg-config", async (t) => {
  const env = { PKG_CONFIG: 'absent-program', MINE_CFLAGS: '-DMINE', MINE_LIBS: '-lm' };
  const { values } = await configure(t, 'need pkg mine>=2', { env, args: ['--env'] });
  t.like(values, { IFFE_CFLAGS: ['-DMINE'], IFFE_LIBS: ['-lm'], MINE_LIBS: ['-lm'] });
});
