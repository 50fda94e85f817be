// Every kept word reaches the compiler's and the linker's command as it is.
import test from 'ava';
import fc from 'fast-check';
import { exportText } from '../../src/runner/exports/formats.js';
import { GENERATORS, project } from '../support/cmake.js';
import { needing, sandbox } from '../support/sandbox.js';

const PIECES = [
  ...'a \t\'"\\$#;:,<>@%&|*?~!=(){}`é',
  ...['$$', '$(x)', '${x}', '$<1:x>', '$(touch ran)', '`touch ran`', '$ORIGIN', '[;]', '][', '::', ':::'],
  ...['\\#', '\\\\#', '\\;', '<FLAGS>', '@x@', '${CONFIGURATION}'],
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''));
const TEXTS = [...PIECES, ...fc.sample(text, { seed: 1, numRuns: 200 })].map((each) =>
  each.replace(/\\$/, '\\a'),
);
const flags = (prefix, texts = TEXTS) => texts.flatMap((each) => [prefix + each, '-Xlinker', `a${each}`]);
const marked = (name, words) => [`-f${name}-start`, ...words, `-f${name}-end`];
const between = (words, name) =>
  words.slice(words.indexOf(`-f${name}-start`), words.lastIndexOf(`-f${name}-end`) + 1);

/** A project whose iffe-run gives these lists, and whose compiler only writes its arguments down. */
const keeping = (t, lists) =>
  sandbox(t, {
    'answers.cmake': exportText('a.cmake', new Map(Object.entries(lists)), () => undefined),
    'iffe-run': '#!/bin/sh\ncp ../answers.cmake CMakeFiles/t.iffe && : >CMakeFiles/t.iffe/answers.d\n',
    record: '#!/bin/sh\nfile=$1\nshift\nprintf "%s\\0" "$@" >"${0%/*}/$file"\n',
    'app.c': '',
    'CMakeLists.txt': project(`set(IFFE_RUN "\${PROJECT_SOURCE_DIR}/iffe-run")
      iffe_probe(t t.iffe)
      add_executable(app app.c)
      set_target_properties(app PROPERTIES
        RULE_LAUNCH_COMPILE "\${PROJECT_SOURCE_DIR}/record compile" RULE_LAUNCH_LINK "\${PROJECT_SOURCE_DIR}/record link")
      target_link_libraries(app t)`),
  });

for (const [generator, tool] of GENERATORS) {
  const build = `cmake -G "${generator}" -B b -DCMAKE_C_COMPILER_WORKS=1 -DCMAKE_LINK_DEPENDS_USE_LINKER=0 && cmake --build b`;

  // A dollar sign changes where the link flags go.
  for (const [kind, texts] of [
    ['with', TEXTS],
    ['without', TEXTS.filter((each) => !each.includes('$'))],
  ]) {
    needing(
      test,
      'cmake',
      tool,
    )(`${generator}: odd words, ${kind} dollar signs`, async (t) => {
      const lists = {
        IFFE_CFLAGS: marked('compile', [...flags('-DA=', texts), ...flags('-fa=', texts)]),
        IFFE_LDFLAGS: marked('link', flags('-Wl,', texts)),
        IFFE_LIBS: marked('libraries', flags('-la', texts)),
      };
      const box = keeping(t, lists);
      await box.sh(build, { reject: true });
      const [compile, link] = ['compile', 'link'].map((file) => box.read(file).split('\0'));
      t.deepEqual(between(compile, 'compile'), lists.IFFE_CFLAGS);
      t.deepEqual(between(link, 'link'), lists.IFFE_LDFLAGS);
      t.deepEqual(between(link, 'libraries'), lists.IFFE_LIBS);
      t.true(link.indexOf('-flibraries-start') > link.findIndex((word) => word.endsWith('app.c.o')));
      t.false(box.exists('b/ran'));
    });
  }
}

needing(
  test,
  'cmake',
  'ninja',
)('a line break in a flag is an error', async (t) => {
  const { stderr } = await keeping(t, { IFFE_CFLAGS: ['-DA=a\nb'] }).sh('cmake -G Ninja -B b');
  t.regex(stderr, /CMake cannot pass a line break to the compiler, and\s+IFFE_CFLAGS/);
});
