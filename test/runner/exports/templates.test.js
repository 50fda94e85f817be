// A template comes out as it does from its own tool, given the same answers.
import test from 'ava';
import { needing, sandbox } from '../../support/sandbox.js';

const PROBES = 'lib strlen,absent_one\nsiz char\nexp NAME "two"\nprint #define PACKAGE "mine"\n';

async function filled(t, template, files) {
  const box = sandbox(t, { 't.iffe': PROBES, 'a.h.in': template, ...files });
  const { stderr, exitCode } = await box.iffe('-C', '-o', 'o.h', '--template', 'a.h.in:ours.h', 't.iffe');
  t.is(exitCode, 0, stderr);
  return { box, stderr, ours: box.read('ours.h') };
}

needing(test, 'autoconf')('config.status', async (t) => {
  const template = `/* me@example.org */
#undef HAVE_STRLEN
  #  undef\tSIZEOF_CHAR /* dropped */
# undef HAVE_ABSENT_ONE
#undef NAME
#undef PACKAGE
#undef UNKNOWN
#undefined HAVE_STRLEN \${HAVE_STRLEN} @UNKNOWN@ \\@
`;
  const { box, ours, stderr } = await filled(t, template, {
    'configure.ac': `AC_INIT
AC_CONFIG_HEADERS([a.h])
AC_DEFINE([HAVE_STRLEN]) AC_DEFINE([SIZEOF_CHAR]) AC_DEFINE([NAME], ["two"]) AC_DEFINE([PACKAGE], ["mine"])
AC_OUTPUT\n`,
  });
  await box.sh('autoconf && ./configure', { reject: true });
  t.is(ours, box.read('a.h').replace(/.*\n/, ''));
  t.is(stderr, 'iffe: a.h.in:7:8: warning: no statement answers UNKNOWN\n');
});

needing(test, 'cmake')("CMake's configure_file", async (t) => {
  const template = `#cmakedefine HAVE_STRLEN
 #  cmakedefine HAVE_STRLEN 1 /* kept */
 #  cmakedefine HAVE_ABSENT_ONE 1
#cmakedefine UNKNOWN @UNKNOWN@
#\tcmakedefine01 HAVE_STRLEN
#cmakedefine01 HAVE_ABSENT_ONE
#cmakedefine SIZEOF_CHAR \${SIZEOF_CHAR}
#cmakedefine NAME "@NAME@"
#undef SIZEOF_CHAR
#undef inline
<@HAVE_ABSENT_ONE@|@UNKNOWN@|\\@HAVE_STRLEN@>
`;
  const { box, ours } = await filled(t, template, {
    'fill.cmake': 'set(HAVE_STRLEN 1)\nset(SIZEOF_CHAR 1)\nset(NAME two)\nconfigure_file(a.h.in a.h)\n',
  });
  await box.run('cmake', ['-P', 'fill.cmake'], { reject: true });
  t.is(ours, box.read('a.h'));
});

needing(test, 'meson')("Meson's configure_file", async (t) => {
  const names = ['HAVE_STRLEN', 'HAVE_ABSENT_ONE', 'NAME', 'UNKNOWN'];
  const rest = '#undef inline\n<@SIZEOF_CHAR@|@UNKNOWN@|\\@SIZEOF_CHAR\\@|${NAME}>\n';
  const { box, ours } = await filled(t, names.map((name) => `#mesondefine ${name}\n`).join('') + rest, {
    'meson.build': `project('p')
      configure_file(input: 'a.h.in', output: 'a.h',
        configuration: {'HAVE_STRLEN': 1, 'HAVE_ABSENT_ONE': false, 'SIZEOF_CHAR': 1, 'NAME': '"two"'})`,
  });
  await box.run('meson', ['setup', 'b'], { reject: true });
  t.is(ours, box.read('b/a.h'));
});

test('styles may be mixed, and every other byte stays', async (t) => {
  const { ours } = await filled(
    t,
    '\ufeff#undef HAVE_STRLEN\r\n#cmakedefine01 HAVE_ABSENT_ONE\r\n#mesondefine SIZEOF_CHAR\né @NAME@',
  );
  t.is(ours, '\ufeff#define HAVE_STRLEN 1\r\n#define HAVE_ABSENT_ONE 0\r\n#define SIZEOF_CHAR 1\né two');
});

test('only a name that no statement answers is a warning, with a guess', async (t) => {
  const { ours, stderr } = await filled(
    t,
    '#undef HAVE_OPEN\n#undef MAYBE\n#undef SURE\n@HAVE_STRLN@ @HAVE_STRLN@\n',
    {
      't.iffe': `lib strlen\nif lib absent_one\n\tlib open\nendif
cat{\n#if defined(X)\n#define MAYBE 1\n#endif\n#ifndef SURE\n#define SURE "/*" /* why */\n#endif\n}end\n`,
    },
  );
  t.is(ours, '/* #undef HAVE_OPEN */\n/* #undef MAYBE */\n#define SURE "/*"\n@HAVE_STRLN@ @HAVE_STRLN@\n');
  t.deepEqual(stderr.split('\n'), [
    'iffe: a.h.in:2:8: warning: no statement answers MAYBE',
    "iffe: a.h.in:4:2: warning: no statement answers HAVE_STRLN; did you mean 'HAVE_STRLEN'?",
    '',
  ]);
});

test('whatever a branch that is not taken would answer is a no', async (t) => {
  const names = [
    'HAVE_LIBICONV',
    'HAVE_ICONV_H',
    'HAVE_LIBZ',
    '_FILE_OFFSET_BITS',
    'HAVE_UNION_U_M',
    'pid_t',
    'PRINTED',
  ];
  const box = sandbox(t, {
    't.iffe':
      'set autoconf\nif 0\nuse lib iconv iconv.h -liconv\nuse -lz\nuse largefile\nmem u.m\ntyp pid_t = int\nprint #define PRINTED 1\nendif\n',
    't.txt.in': names.map((name) => `@${name}@`).join(' '),
  });
  const { stderr } = await box.iffe('-o', 'c.h', '--template', 't.txt.in', 't.iffe');
  t.deepEqual([box.read('t.txt'), stderr], ['0 0 0 0 0 0 0', '']);
});
