// How the words of a configure step are read, and which version their plans get.
import test from 'ava';
import { blockKinds } from '../../src/codegen/index.js';
import { compileText } from '../../src/driver/index.js';
import { isSourceBlock } from '../../src/lexer/index.js';
import { forEachStep, validatePlan } from '../../src/plan/index.js';

const compile = (text, options = []) => compileText('t.iffe', `${text}\n`, options, () => undefined);

function testsOf(text) {
  const tests = [];
  forEachStep(compile(text).steps, (step) => step.kind === 'test' && tests.push(step));
  return tests;
}

const WORDS =
  'use need error warning add decl flag ldflag pkg os cpu endian align runnable extensions largefile threads replace'.split(
    ' ',
  );

test("with a name and a source block, each word is the user's own test, and can name a macro", (t) => {
  for (const word of WORDS) {
    for (const between of ['', 'a.h -lm - -DX', 'note{ n }end', '{\n\ttext\n}', '\\\n']) {
      const text = `${word} lib ${between} link{ int x; }end`;
      const [{ verb, probes, warnings }] = testsOf(text);
      t.deepEqual(
        [verb, probes.map(({ macro }) => macro), warnings],
        [undefined, [{ plain: `_${word}_lib`, config: 'HAVE_LIB' }], []],
        text,
      );
      t.is(compile(text).version, 1, text);
    }
    t.is(testsOf(`${word} = lib open`)[0].probes[0].macro.plain, word);
  }
});

test('the lexer and the table of blocks agree on which hold source', (t) => {
  for (const [name, { role }] of blockKinds) t.is(isSourceBlock(name), role === 'source', name);
});

test('use and need stand anywhere ahead of the test', (t) => {
  for (const text of [
    'need X = ! lib a',
    'X = need ! lib a',
    'X = ! need lib a',
    'X = ! need tst a link{ x }end',
  ])
    t.like(testsOf(text)[0], { verb: 'need', name: 'X', negated: true }, text);
});

const NEEDS_VERSION_2 = [
  'use lib a',
  'need -lm',
  'add A b',
  'warning a',
  'decl a',
  'replace a',
  'os linux',
  'flag -Wall',
  'threads',
  'opt a = yes',
  'opt $A = yes',
  'decl $A',
  'need lib $A',
  'set autoconf',
  'set export a.mk',
  'val $IFFE_OS',
  '( IFFE_CPU == "x86" )',
  'pass{\n\techo $IFFE_OS\n}end',
  'if 1\nelse error a\nendif',
];

test('a plan has version 2 only if it needs it, and may not claim less', (t) => {
  for (const text of [
    'lib a',
    'opt a = no',
    'opt a = y',
    'lib $A',
    '$A b',
    'os $A link{ x }end',
    'mem struct.a.b',
  ])
    t.is(compile(text).version, 1, text);
  for (const plan of [
    ...NEEDS_VERSION_2.map((text) => compile(text)),
    compile('lib a', [{ option: 'env', value: '' }]),
  ]) {
    const saved = JSON.parse(JSON.stringify(plan));
    t.is(saved.version, 2);
    t.deepEqual(validatePlan('p.json', saved), saved);
    t.throws(() => validatePlan('p.json', { ...saved, version: 1 }), { message: /needs version 2$/ });
  }
});

test('bad input is an error with its place', (t) => {
  const errors = {
    'os macos': /1:4: error: os: 'macos' is no known name; did you mean 'darwin'\?/,
    'endian middle': /1:8: error: .*the names are big, little/,
    os: /1:1: error: os: expected an operand/,
    'threads posix': /1:9: error: threads: expected no operand/,
    'pkg zlib >= 1': /1:10: error: pkg: .*without spaces/,
    'pkg zlib = 1': /1:10: error: pkg: .*without spaces/,
    'flag -Wall Wextra': /1:12: error: flag: 'Wextra' is no flag/,
    'decl a-b': /1:6: error: decl: 'a-b' is no C name/,
    use: /1:4: error: expected a test/,
    'need use lib a': /1:6: error: expected a test, not 'use'/,
    'need note{ a }end': /1:1: error: need: expected a test that has an answer/,
    'use -lm - -lz': /1:9: error: use without a test takes only/,
    'if use -lm\nendif': /1:4: error: .*cannot be a condition/,
    'add a.c': /1:1: error: add: expected: LIST word/,
    'add A $(ls)': /1:7: error: only \$name/,
    error: /1:1: error: error: expected a message/,
  };
  for (const [text, message] of Object.entries(errors)) t.throws(() => compile(text), { message }, text);
});
