// Each row of docs/migrating.md gives what its Autoconf macro gives, for something present and something absent.
import { existsSync, rmSync } from 'node:fs';
import test from 'ava';
import { packageFile } from '../support/configure.js';
import { page, rows } from '../support/migrating.js';
import { hasCommand, needing, sandbox } from '../support/sandbox.js';

const CROSS = 'i686-linux-gnu-gcc';
const defineIf = (condition, macro) => `AS_IF([${condition}], [AC_DEFINE([${macro}], [1])])`;
const swapping = (present, absent = 'absent_one') => [{}, { swap: [present, absent] }];
const withSource = (present, absent) =>
  swapping(present, absent).map((variant) => ({
    ...variant,
    autoconf: ({ name, iffe, result }) =>
      `${name}([AC_LANG_SOURCE([${/\{ (.*) \}end/.exec(iffe)[1]}])], [AC_DEFINE([${/\w+/.exec(result)}], [1])], [], [:])`,
  }));
const followedBy = (text, variants) =>
  variants.map((variant) => ({ ...variant, autoconf: (row) => `${row.autoconf}\n${text}` }));
const leftOut = [{}, { autoconf: () => ':', iffe: 'nop' }];

/** For each row, two variants that must differ. `swap` replaces a word throughout the row. */
const VARIANTS = {
  AC_CHECK_HEADERS: swapping('wait'),
  AC_CHECK_FUNCS: swapping('strdup'),
  AC_REPLACE_FUNCS: swapping('strdup'),
  AC_CHECK_DECLS: swapping('optind'),
  AC_CHECK_LIB: swapping('cos'),
  AC_SEARCH_LIBS: swapping('cos'),
  PKG_CHECK_MODULES: followedBy('CFLAGS=$Z_CFLAGS LIBS=$Z_LIBS', swapping('1.2', '1.4')),
  AC_CHECK_TYPES: swapping('tm'),
  AC_CHECK_TYPE: swapping('ssize_t', 'absent_t'),
  AC_CHECK_SIZEOF: swapping('size_t', 'absent_t'),
  AC_CHECK_ALIGNOF: swapping('double', 'absent_t'),
  AC_CHECK_MEMBERS: swapping('blocks'),
  AC_COMPILE_IFELSE: withSource('_Bool ', 'absent_t '),
  AC_LINK_IFELSE: withSource('builtin_ctz', 'absent_one'),
  AC_RUN_IFELSE: withSource('!=', '=='),
  cross_compiling: [{}, { env: { cross_compiling: 'yes' }, args: ['--runner', 'false'] }].map((variant) => ({
    ...variant,
    autoconf: () => defineIf('test $cross_compiling = no', 'HAVE_RUNNABLE'),
  })),
  AX_APPEND_COMPILE_FLAGS: swapping('-Wshadow', '-fabsent-one'),
  AX_APPEND_LINK_FLAGS: swapping('as-needed', 'absent-one').map((variant) => ({
    ...variant,
    autoconf: (row) => row.autoconf.replace(/\[.*\]/, '[$&]'),
  })),
  AC_CANONICAL_HOST: swapping('linux', 'darwin').map((variant) => ({
    ...variant,
    autoconf: ({ iffe, result }) =>
      defineIf(`echo $host_os | grep -q ${iffe.split(' ')[1]}`, /\w+/.exec(result)),
  })),
  AC_C_BIGENDIAN: [
    {},
    {
      autoconf: () => 'AC_C_BIGENDIAN([:], [AC_DEFINE([WORDS_BIGENDIAN], [1])])',
      iffe: 'WORDS_BIGENDIAN = endian little',
    },
  ],
  AC_USE_SYSTEM_EXTENSIONS: leftOut,
  AC_SYS_LARGEFILE: hasCommand(CROSS) ? [{ env: { CC: CROSS } }, {}] : [{}],
  AX_PTHREAD: followedBy('CFLAGS=$PTHREAD_CFLAGS', [{}, { env: { CPPFLAGS: '-Ibroken' } }]),
  AC_PATH_PROG: followedBy(
    'AS_IF([test -n "$SH_PATH"], [AC_DEFINE_UNQUOTED([SH_PATH], ["$SH_PATH"])])',
    swapping('sh'),
  ),
  AC_ARG_ENABLE: followedBy(defineIf('test "$enable_colour" != no', 'HAVE_COLOUR'), [
    {},
    { env: { enable_colour: 'no' }, args: ['--disable', 'colour'] },
  ]),
  AC_ARG_WITH: [{}, { env: { with_pager: 'more' }, args: ['--with', 'pager=more'] }],
  AC_CHECK_FUNC: [
    { env: { with_dup: 'auto' } },
    { env: { with_dup: 'auto' }, swap: ['strdup', 'absent_one'] },
    { env: { with_dup: 'yes' }, swap: ['strdup', 'absent_one'], args: ['--with', 'dup'] },
  ].map((variant) => ({ ...variant, around: ['if with dup = auto', 'endif'] })),
  AC_CHECK_TOOLS: [{}, { swap: ['absent sh', 'absent'] }, { env: { POSIX_SHELL: 'mine' } }],
  AC_ARG_VAR: followedBy(': ${WORDS=hello}', [{}, { env: { WORDS: 'mine' } }]),
  AC_DEFINE_UNQUOTED: [{ env: { HOME: '/one' } }, { env: { HOME: '/two' } }],
  AS_MKDIR_P: leftOut,
  // A script has one AC_INIT, so this row's is at the start.
  AC_INIT: [{ autoconf: () => ':' }],
  AC_DEFINE: leftOut,
  AC_SUBST: leftOut,
  AC_MSG_ERROR: leftOut,
  AC_MSG_WARN: leftOut,
};

function applied(row, { swap: [from, to] = ['', ''], autoconf, iffe, ...rest }) {
  const swapped = (text) => text.replaceAll(from, to).replaceAll(from.toUpperCase(), to.toUpperCase());
  const own = {
    name: row.name,
    autoconf: swapped(row.autoconf),
    iffe: iffe ?? swapped(row.iffe),
    result: swapped(row.result),
  };
  const names = [...own.result.matchAll(/`(\w+)`/g)].map(([, name]) => name);
  return { ...rest, ...own, autoconf: autoconf ? swapped(autoconf(own)) : own.autoconf, names };
}

const LISTS = {
  IFFE_CFLAGS: 'CFLAGS',
  IFFE_LDFLAGS: 'LDFLAGS',
  IFFE_LIBS: 'LIBS',
  IFFE_MISSING: 'LIB@&t@OBJS',
  SOURCES: 'SOURCES',
};

const VARIABLES = ['with_pager', 'with_dup', 'POSIX_SHELL', 'WORDS'];

/** A subshell keeps each case from the others, and lets the script outlive an error. */
const inScript = ({ autoconf, env = {} }, index) => `cp clean.h confdefs.h
(
${Object.entries(env)
  .map(([name, value]) => `${name}=${value}\n`)
  .join('')}${autoconf}
${[...Object.entries(LISTS), ...VARIABLES.map((name) => [name, name])]
  .map(([list, variable]) => `echo "$${variable}" >out/${index}.${list}`)
  .join('\n')}
) 2>out/${index}.errors
echo $? >out/${index}.status
cp confdefs.h out/${index}.h
if test -d lib/compat; then rm -r lib; echo made; fi >out/${index}.made
`;

const valueIn = (header, name) => new RegExp(`^#define ${name}[ \t]+([^\t\n]*)`, 'm').exec(header)?.[1];

function observe({ names }, { failed, errors, header, list, made }) {
  const isList = (name) => name in LISTS || VARIABLES.includes(name);
  const values = failed ? [] : names.map((name) => (isList(name) ? list(name) : valueIn(header, name)));
  return { failed, made, warns: /warning: no colour/i.test(errors), values };
}

needing(
  test,
  'autoconf',
  'aclocal',
  'automake',
  'pkg-config',
  '/usr/share/aclocal/ax_pthread.m4',
)('each row gives what Autoconf gives', async (t) => {
  t.timeout(180_000);
  t.deepEqual([...new Set(rows.map(({ name }) => name))], Object.keys(VARIANTS));
  const cases = rows.flatMap((row) => VARIANTS[row.name].map((variant) => applied(row, variant)));
  const start =
    rows.find(({ name }) => name === 'AC_INIT').autoconf +
    '\nCFLAGS=\nAC_PROG_CC\nAC_PROG_CPP\nAC_PROG_SED\nAC_PROG_EGREP\nAC_CANONICAL_HOST\nPKG_PROG_PKG_CONFIG\nAC_CHECK_INCLUDES_DEFAULT\ncp confdefs.h clean.h\n';
  const box = sandbox(t, {
    'configure.ac': start + cases.map(inScript).join(''),
    'zlib.pc': packageFile('1.3', { cflags: '-DZ=1', libs: '-lm' }),
    'broken/pthread.h': '#error no threads\n',
  });
  const env = { PKG_CONFIG_PATH: box.cwd };
  await box.sh(
    'mkdir out && cp "$(automake --print-libdir)"/config.* . && aclocal && autoconf && ./configure',
    { env, reject: true },
  );

  const seen = new Map();
  for (const [index, each] of cases.entries()) {
    const read = (suffix) => box.read(`out/${index}.${suffix}`);
    const theirs = observe(each, {
      failed: read('status').trim() !== '0',
      errors: read('errors'),
      header: read('h'),
      made: read('made') !== '',
      list: (name) => read(name).replace(/\.o\b/g, '').match(/\S+/g) ?? [],
    });
    const [before = '', after = ''] = each.around ?? [];
    box.write('t.iffe', `${before}\n${each.iffe}\n${after}\n`);
    const args = ['--autoconf', '--env', '--export', 'out.json', ...(each.args ?? []), '-', 't.iffe'];
    // A script sets an option's variable from its command line, and so does iffe.
    const inherited = Object.entries(each.env ?? {}).filter(([name]) => !/^(?:with|enable)_/.test(name));
    const { exitCode, stdout, stderr } = await box.run('iffe', args, {
      env: { ...env, ...Object.fromEntries(inherited) },
    });
    const made = existsSync(box.path('lib/compat'));
    rmSync(box.path('lib'), { recursive: true, force: true });
    const list = (name) => [JSON.parse(box.read('out.json'))[name] || []].flat();
    t.deepEqual(
      observe(each, { failed: exitCode !== 0, errors: stderr, header: stdout, list, made }),
      theirs,
      each.iffe,
    );
    if (seen.has(each.name)) t.notDeepEqual(theirs, seen.get(each.name), each.name);
    seen.set(each.name, theirs);
  }
});

test("the recipe for AC_PROG_YACC prefers the user's choice, then bison, byacc and yacc", async (t) => {
  const [, recipe] = /^## AC_PROG_YACC\n[^]*?```iffe\n([^]*?)```/m.exec(page);
  // These stand in for the programs, so that it does not matter which are installed.
  for (const [bison, byacc, env, expected] of [
    ['sh', 'cat', {}, 'sh -y'],
    ['absent', 'cat', {}, 'cat'],
    ['absent', 'absent', {}, 'yacc'],
    ['sh', 'cat', { YACC: 'mine -d' }, 'mine -d'],
    ['absent', 'cat', { YACC: 'mine -d' }, 'mine -d'],
  ]) {
    const box = sandbox(t, { 't.iffe': recipe.replace('bison', bison).replace('byacc', byacc) });
    await box.run('iffe', ['--export', 'out.json', '-', 't.iffe'], { env });
    t.is(JSON.parse(box.read('out.json')).YACC, expected);
  }
});
