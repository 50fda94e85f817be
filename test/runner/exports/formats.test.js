// Each format is read back by its own tool.
import test from 'ava';
import fc from 'fast-check';
import { exportText } from '../../../src/runner/exports/formats.js';
import { needing, sandbox } from '../../support/sandbox.js';

const PIECES = [...'a \t\n\'"\\$#;:@%&*=(){}[]`é', '$(x)', '${x}', '@V0@', '\\#', '\\;'];
const word = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''));
const WORDS = [...new Set([...PIECES, ...fc.sample(word, { seed: 1, numRuns: 300 })])];

const textOf = (file, entries, warn = () => undefined) => exportText(file, new Map(entries), false, warn);
const cString = (text) => JSON.stringify(text);
/** Each word as a value of its own. */
const values = (words) => words.map((text, index) => [`V${index}`, cString(text)]);
const fields = (output) => output.split('\0').slice(0, -1);

/** The words that a format takes. It must refuse all the others. */
function held(t, file, refused, asList) {
  const takes = (text) => {
    try {
      return Boolean(textOf(file, [['V', asList ? [text] : cString(text)]]));
    } catch (error) {
      t.regex(error.message, /^a\.\w+: error: a \.\w+ file cannot hold .*, and V has "/);
      return false;
    }
  };
  const words = WORDS.filter((text) => !refused(text));
  t.deepEqual(WORDS.filter(takes), words);
  return words;
}

test('yes, no, a value and a list in each format', (t) => {
  const answers = Object.entries({
    Y: true,
    N: false,
    I: '8',
    S: '"/a\\303\\251"',
    L: ['a.c', 'b.c'],
    E: [],
  });
  const lines = (file) => textOf(file, answers).split('\n').slice(1, -1);
  t.deepEqual(lines('a.mk'), ['Y = 1', 'N =', 'I = 8', 'S = /aé', 'L = a.c b.c', 'E =']);
  t.deepEqual(lines('a.sh'), ['Y=1', 'N=0', 'I=8', "S='/aé'", "L='a.c b.c'", "E=''"]);
  t.deepEqual(lines('a.keyval'), ['Y=1', 'N=0', 'I=8', 'S=/aé', 'L=a.c b.c', 'E=']);
  t.is(lines('a.cmake').join(''), 'set(Y "1")set(N "")set(I "8")set(S "/aé")set(L "a.c;b.c")set(E "")');
  t.deepEqual(JSON.parse(textOf('a.json', answers)), {
    Y: true,
    N: false,
    I: 8,
    S: '/aé',
    L: ['a.c', 'b.c'],
    E: [],
  });
});

test('JSON makes a number only of what survives as one', (t) => {
  const given = ['-1', '010', '0x10', '18446744073709551615', '"8"', ''];
  const text = textOf(
    'a.json',
    given.map((value, index) => [`V${index}`, value]),
  );
  t.deepEqual(Object.values(JSON.parse(text)), [-1, '010', '0x10', '18446744073709551615', '8', '']);
});

for (const [make, quoted] of [
  ['make', (name) => `'$(subst ','\\'',$(${name}))'`],
  ['bmake', (name) => `''\${${name}:Q}`],
]) {
  needing(test, make)(`${make} reads every value, and a recipe gets every flag`, async (t) => {
    const words = held(t, 'a.mk', (text) => text.includes('\n'));
    const box = sandbox(t, {
      'a.mk': textOf('a.mk', [...values(words), ['IFFE_CFLAGS', words], ['SOURCES', ['a b.c', '$c']]]),
      Makefile: `include a.mk\nall:\n\t@printf '%s\\0' ${values(words)
        .map(([name]) => quoted(name))
        .join(' ')} $(IFFE_CFLAGS) $(SOURCES);\n`,
    });
    t.deepEqual(fields((await box.run(make)).stdout), [...words, ...words, 'a b.c', '$c']);
  });
}

test('a shell reads every value, and is told when a list needs eval', async (t) => {
  const plain = WORDS.filter((text) => /^\S+$/.test(text));
  const warnings = [];
  const text = textOf('a.sh', [...values(WORDS), ['PLAIN', plain], ['ALL', WORDS]], (each) =>
    warnings.push(each),
  );
  const names = values(WORDS).map(([name]) => `"$${name}"`);
  const { stdout } = await sandbox(t, { 'a.sh': text }).sh(
    `set -f; . ./a.sh; eval "set -- $ALL"; printf '%s\\0' ${names.join(' ')} $PLAIN "$@"`,
  );
  t.deepEqual(fields(stdout), [...WORDS, ...plain, ...WORDS]);
  t.deepEqual(warnings, ['ALL has the word " ", so its words are quoted; read them with eval']);
});

needing(test, 'cmake')('CMake reads every value and word, under old and new policies', async (t) => {
  const count = (text, bracket) => text.split(bracket).length;
  const words = held(
    t,
    'a.cmake',
    (text) => text.endsWith('\\') || count(text, '[') !== count(text, ']'),
    true,
  );
  const box = sandbox(t, {
    'a.cmake': textOf('a.cmake', [...values(WORDS), ['ALL', words]]),
    // CMake 4 has no old policy.
    'show.cmake': `set(first OLD)
      if(CMAKE_MAJOR_VERSION GREATER 3)
        set(first NEW)
      endif()
      foreach(policy \${first} NEW)
        cmake_policy(SET CMP0053 \${policy})
        include(a.cmake)
        cmake_policy(SET CMP0053 NEW)
        foreach(index RANGE ${WORDS.length - 1})
          file(APPEND out "\${V\${index}}|")
        endforeach()
        foreach(word IN LISTS ALL)
          file(APPEND out "\${word}|")
        endforeach()
      endforeach()`,
  });
  await box.run('cmake', ['-P', 'show.cmake'], { reject: true });
  t.deepEqual(box.read('out').split('|'), [...WORDS, ...words, ...WORDS, ...words, '']);
});

needing(test, 'meson')('Meson reads every value and word', async (t) => {
  const texts = held(t, 'a.keyval', (text) => /[#\n]|^\s|\s$/.test(text));
  const words = held(t, 'a.keyval', (text) => /[#\s]|^$/.test(text), true);
  const box = sandbox(t, {
    'a.keyval': textOf('a.keyval', [...values(texts), ['ALL', words]]),
    'meson.build': `project('p')
      read = []
      foreach name, value : import('keyval').load('a.keyval')
        read += name == 'ALL' ? value.split() : value
      endforeach
      run_command('sh', '-c', 'printf "%s\\\\0" "$@" >out', 'sh', read, check: true)`,
  });
  await box.run('meson', ['setup', 'b'], { reject: true, env: { LC_ALL: 'C.UTF-8' } });
  t.deepEqual(fields(box.read('out')), [...texts, ...words]);
});
