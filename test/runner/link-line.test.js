// A link line is a sequence: brackets keep their contents, and nothing is linked whole twice.
import test from 'ava';
import fc from 'fast-check';
import { configure, packageFile } from '../support/configure.js';
import { needing, sandbox } from '../support/sandbox.js';

/** `one` and `two` need each other, and `whole` has a constructor that nothing refers to. */
const ARCHIVES = {
  'one.c': 'int two(void);\nint one(void) { return two(); }\n',
  'two.c': 'int back(void);\nint two(void) { return back(); }\n',
  'back.c': 'int back(void) { return 0; }\n',
  'whole.c': 'int whole(void) { return 0; }\n',
  'extra.c':
    '#include <stdio.h>\nint extra;\n__attribute__((constructor)) static void greet(void) { puts("whole"); }\n',
  'upper.c': 'int whole(void);\nint upper(void) { return whole(); }\n',
  'both.c': 'int both(void) { return STATIC; }\n',
};
const BUILD = `mkdir lib && cc -fPIC -DSTATIC=1 -c one.c two.c back.c whole.c extra.c upper.c both.c &&
  ar rc lib/libone.a one.o back.o && ar rc lib/libtwo.a two.o && ar rc lib/libwhole.a whole.o extra.o &&
  ar rc lib/libupper.a upper.o && ar rc lib/libboth.a both.o && cc -shared -fPIC -DSTATIC=0 -o lib/libboth.so both.c`;

/** What a package needs of the linker, the function that it gives, and what a call of that prints. */
const NEEDS = [
  { words: ['--start-group', '-lone', '-ltwo', '--end-group'], name: 'one' },
  { words: ['--whole-archive', '-lwhole', '--no-whole-archive'], name: 'whole', isWhole: true },
  { words: ['--push-state', '--whole-archive', '-lwhole', '--pop-state'], name: 'whole', isWhole: true },
  { words: ['-lupper', '--whole-archive', '-lwhole', '--no-whole-archive'], name: 'upper', isWhole: true },
  { words: ['-lupper', '-lwhole'], name: 'upper' },
  { words: ['-Bstatic', '-lboth', '-Bdynamic'], name: 'both' },
  { words: ['--push-state', '-Bstatic', '-lboth', '--pop-state'], name: 'both' },
];
const SPELLINGS = [
  (words) => words.map((word) => (word.startsWith('-l') ? word : `-Wl,${word}`)).join(' '),
  (words) => words.map((word) => (word.startsWith('-l') ? word : `-Xlinker ${word}`)).join(' '),
  (words) => words.map((word) => `-Xlinker ${word}`).join(' '),
  (words) => `-Wl,${words.join()}`,
];
const STATEMENTS = [
  (name, line) => `need lib ${name} -Llib ${line}`,
  (name, line) => `use -Llib ${line}\nneed lib ${name}`,
  (name, line) => `lib ${name} -Llib ${line} fail{\nexit 3\n}end\nuse -Llib ${line}`,
];

test('any series of kept link lines gives lists that link, with the effect of each bracket', async (t) => {
  const box = sandbox(t, ARCHIVES);
  await box.sh(BUILD, { reject: true });
  const kept = fc.tuple(...[NEEDS, SPELLINGS, STATEMENTS].map((choices) => fc.constantFrom(...choices)));
  const property = fc.asyncProperty(fc.array(kept, { minLength: 3, maxLength: 5 }), async (series) => {
    const source = series.map(([{ name, words }, spell, state]) => state(name, spell(words))).join('\n');
    const names = [...new Set(series.map(([{ name }]) => name))];
    box.write('t.iffe', `${source}\n`);
    box.write(
      'm.c',
      `${names.map((name) => `int ${name}(void);\n`).join('')}int main(void) { return ${names.map((name) => `${name}()`).join(' + ')}; }\n`,
    );
    const { stdout, stderr } = await box.sh(
      'iffe-run -o c.h --export c.sh t.iffe && . ./c.sh && cc $IFFE_LDFLAGS -o m m.c $IFFE_LIBS && { ./m; echo $?; }',
    );
    const greeting = series.some(([{ isWhole }]) => isWhole) ? 'whole\n' : '';
    t.is(stdout, `${greeting}${Number(names.includes('both'))}\n`, `${source}\n${stderr}`);
  });
  await fc.assert(property, { seed: 19, numRuns: 12 });
});

test('ref keeps a group together, and leaves out a library of it that is absent', async (t) => {
  const source = 'ref -Llib -Wl,--start-group -lone -labsent -ltwo -Wl,--end-group\nlib one';
  const { macros } = await configure(t, source, { files: ARCHIVES, prepare: BUILD });
  t.is(macros._lib_one, '1');
});

needing(test, 'pkg-config')(
  'a whole archive is linked once, also by a probe that keeps nothing',
  async (t) => {
    const libs = '-Llib -Wl,--whole-archive -lwhole -Wl,--no-whole-archive';
    const files = { ...ARCHIVES, 'whole.pc': packageFile(1, { libs }) };
    const { macros, values } = await configure(t, 'use pkg whole\npkg,lib whole\nneed pkg whole', {
      files,
      prepare: BUILD,
      env: { PKG_CONFIG_PATH: '.' },
    });
    t.is(macros._lib_whole, '1');
    t.deepEqual(values.IFFE_LIBS, libs.split(' ').slice(1));
  },
);

test("what the user's LIBS links whole is not kept again", async (t) => {
  const { values } = await configure(t, 'need lib upper -lupper -lwhole', {
    files: ARCHIVES,
    prepare: BUILD,
    args: ['--env'],
    env: { LDFLAGS: '-Llib', LIBS: '-Wl,--whole-archive,-lwhole,--no-whole-archive' },
  });
  t.deepEqual(values.IFFE_LIBS, ['-lupper']);
});

test('a bracket that is spread over statements is a warning', async (t) => {
  const { stderr } = await configure(
    t,
    'use -Wl,--start-group\nuse -Wl,--push-state,--whole-archive,--pop-state\nuse -Wl,--end-group',
  );
  t.deepEqual(stderr.match(/:\d:1: warning: \S+ has no partner/g), [
    ':1:1: warning: -Wl,--start-group has no partner',
    ':3:1: warning: -Wl,--end-group has no partner',
  ]);
});
