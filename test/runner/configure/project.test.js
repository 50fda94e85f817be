// What `project` turns on.
import test from 'ava';
import { macrosOf, needing, sandbox } from '../../support/sandbox.js';

/** Runs `source` from the directory `build`, beside which it lies in `src`. */
async function outOfTree(t, source, files = {}, { env, args = '--env' } = {}) {
  const inSource = Object.entries({ ...files, 'configure.iffe': source }).map(([name, text]) => [
    `src/${name}`,
    text,
  ]);
  const box = sandbox(t, Object.fromEntries(inSource));
  const result = await box.sh(`mkdir build && cd build && iffe-run ${args} ../src/configure.iffe`, { env });
  return { ...result, box, read: (name) => box.read(`build/${name}`) };
}

const linesOf = (...names) => names.map((name) => `@${name}@\n`).join('');

test('the header holds the package strings, and nothing of where or by which release it was made', async (t) => {
  const { read, stderr } = await outOfTree(
    t,
    '# A comment\nproject GNU\\ Token 1.0 bugs\nlib open\nset output own.h',
  );
  t.is(stderr, '');
  t.regex(read('own.h'), /^\/\* : : generated from configure.iffe by iffe : : \*\/\n#ifndef _def_own_h\n/);
  t.like(macrosOf(read('own.h')), {
    PACKAGE_STRING: '"GNU Token 1.0"',
    PACKAGE_TARNAME: '"token"',
    PACKAGE_URL: '""',
  });
});

test('templates, directories and files that are run are found in the source directory', async (t) => {
  const source =
    'project p 1\nset template lib/Makefile.in\nset template defines.h.in\nmkdir lib\nrun more.iffe';
  const { read, box } = await outOfTree(t, source, {
    'more.iffe': 'str WHERE $srcdir\n',
    'defines.h.in': '#undef WHERE\n',
    'lib/Makefile.in': linesOf('srcdir', 'top_srcdir', 'top_builddir'),
    'lib/deep/er/file': '',
  });
  t.is(read('lib/Makefile'), '../../src/lib\n../../src\n..\n');
  t.is(read('defines.h'), '#define WHERE "../src"\n');
  t.deepEqual(
    box
      .list()
      .filter((name) => name.startsWith('build/'))
      .map((name) => name.slice(6)),
    ['defines.h', 'lib', 'lib/Makefile', 'lib/deep', 'lib/deep/er'],
  );
});

test('a directory is as given in a template, and expanded elsewhere', async (t) => {
  const source =
    'project p 1\nset template d.in\nset export c.json\ndefault localstatedir \\${prefix}/state\nstr DOC $docdir';
  const { read } = await outOfTree(
    t,
    source,
    { 'd.in': linesOf('prefix', 'libdir', 'runstatedir') },
    { env: { prefix: '/opt/' } },
  );
  t.is(read('d'), '/opt\n${exec_prefix}/lib\n${localstatedir}/run\n');
  t.like(JSON.parse(read('c.json')), {
    libdir: '/opt/lib',
    runstatedir: '/opt/state/run',
    DOC: '/opt/share/doc/p',
  });
});

test("a template's flags are the user's, the kept ones and the list's, and a list replaces any other variable", async (t) => {
  const source = `project p 1
set template Makefile.in
use -DKEPT -Wl,-rpath,\\$ORIGIN -lm
replace absent_one
add CFLAGS \\$(MORE)
add LIBOBJS extra.o
add bindir elsewhere
add DEFS none`;
  const files = {
    'Makefile.in': linesOf('CFLAGS', 'LDFLAGS', 'LIBS', 'LIBOBJS', 'bindir', 'DEFS', 'CPP', 'INSTALL_DATA'),
  };
  const { read, stderr } = await outOfTree(t, source, files, {
    env: { CC: 'cc -DA', LIBS: '-lc', LDFLAGS: '-L.' },
  });
  t.deepEqual(
    read('Makefile').split('\n'),
    [
      '-g -O2 -DKEPT $(MORE)',
      "-L. '-Wl,-rpath,$$ORIGIN'",
      '-lm -lc',
      'absent_one.o extra.o',
      'elsewhere',
      'none',
      'cc -DA -E',
      '${INSTALL} -m 644',
      '',
    ],
    stderr,
  );
});

for (const [statement, env, flags] of [
  ['default CFLAGS -Os', {}, '-Os'],
  ['', { CFLAGS: '' }, ''],
  ['', { CC: './../src/picky' }, ''],
])
  test(`CFLAGS are '${flags}' with ${statement || JSON.stringify(env)}`, async (t) => {
    const files = {
      'f.in': '@CFLAGS@',
      picky: '#!/bin/sh\ncase " $* " in *" -g "*) exit 1; esac\nexec cc "$@"\n',
    };
    const { read } = await outOfTree(t, `project p 1\nset template f.in\n${statement}`, files, { env });
    t.is(read('f'), flags);
  });

needing(test, 'x86_64-w64-mingw32-gcc')(
  'host_alias picks the cross tools, and never the native compiler',
  async (t) => {
    const [source, files] = [
      'project p 1\nset template t.in',
      { 't.in': linesOf('CC', 'AR', 'EXEEXT', 'host') },
    ];
    const { read } = await outOfTree(t, source, files, { env: { host_alias: 'x86_64-w64-mingw32' } });
    t.is(read('t'), 'x86_64-w64-mingw32-gcc\nx86_64-w64-mingw32-ar\n.exe\nx86_64-w64-mingw32\n');
    const { stderr } = await outOfTree(t, source, files, { env: { host_alias: 'absent-linux-gnu' } });
    t.regex(stderr, /configure.iffe:1:1: error: no compiler for absent-linux-gnu is on PATH/);
  },
);

for (const [source, error] of [
  ['project p', /:1:1: error: project: expected: NAME VERSION/],
  ['hdr errno\nproject p 1', /:2:1: error: project can stand only once/],
  ['project p 1\nif 1\nset output a.h\nendif', /:3:1: error: a file with project has one header/],
  ['project p 1\nstr 9 x', /:2:1: error: str: expected: NAME/],
  ['project p 1\nmkdir /dev/null/x', /:2:1: error: mkdir: cannot make \/dev\/null\/x/],
  ['if ! with a\nwant hdr errno\nendif', /:2:1: error: want follows an option/],
  [
    'need tool absent-one note{ get it }end',
    /:1:1: error: the tool absent-one is needed.*ABSENT_ONE\n {2}note: get it/,
  ],
])
  test(`an error has its place: ${JSON.stringify(source)}`, async (t) => {
    const { stderr, exitCode } = await outOfTree(t, source);
    t.regex(stderr, error);
    t.is(exitCode, 1);
  });
