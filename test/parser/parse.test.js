import test from 'ava';
import fc from 'fast-check';
import { textOf } from '../../src/ast/index.js';
import { compileText } from '../../src/driver/index.js';
import { ExpressionGrammar } from '../../src/parser/expression.js';
import { Grammar } from '../../src/parser/grammar.js';
import { operandsToText, parse } from '../../src/parser/index.js';
import { IffeError } from '../../src/source/index.js';

const first = (text) => parse(text).program.statements[0];
const errorsOf = (text) =>
  parse(text).diagnostics.map(({ range, message }) => `${range.start.line}:${range.start.column} ${message}`);

test("the grammars pass Chevrotain's validation, which commands skip to start sooner", (t) => {
  t.notThrows(() => [new Grammar({ validate: true }), new ExpressionGrammar({ validate: true })]);
});

test('gives each word of a test its role', (t) => {
  const statement = first('HAVE = ! lib,npt a,b x.h - -la - -lb y.h no{ z }end = fall back # why');
  t.like(statement, { name: { text: 'HAVE' }, negation: { text: '!' }, comment: { text: '# why' } });
  t.deepEqual([statement.tests, statement.operands, statement.prereqs, statement.default.words].map(textOf), [
    ['lib', 'npt'],
    ['a', 'b'],
    ['x.h'],
    ['fall', 'back'],
  ]);
  t.deepEqual(
    statement.groups.map(({ prereqs }) => textOf(prereqs)),
    [['-la'], ['-lb', 'y.h']],
  );
  t.like(statement.blocks[0], { name: 'no', inline: ['z'] });
});

test('a dash silences, names nothing, or marks a group', (t) => {
  const shape = (text) => {
    const { silencer, operands, groups } = first(text);
    return [silencer !== undefined, textOf(operands).join(), groups.length];
  };
  t.deepEqual(shape('lib - open'), [true, 'open', 0]);
  t.deepEqual(shape('? lib open'), [true, 'open', 0]);
  t.deepEqual(shape('tst - -DA - -DB link{ }end'), [false, '-', 2]);
  t.deepEqual(shape('tst - - -DA - -DB link{ }end'), [false, '-', 2]);
  t.deepEqual(shape('pth f { a - b }'), [false, 'f', 0]);
});

test('an operand after a continuation has its own place', (t) => {
  t.like(first('lib a,\\\nb').operands[1], { text: 'b', range: { start: { line: 2, column: 1 } } });
});

test('block lines lose one blank, or all before a #', (t) => {
  t.deepEqual(first('cat{\n\t\ta\n   #b\nc\n\n\t}end').blocks[0].lines, ['\ta', '#b', 'c', '']);
});

test('like blocks nest, and only a first word closes', (t) => {
  t.deepEqual(first('{\nstruct s\n{\nint a; }\n};\n}').blocks[0].lines, ['struct s', '{', 'int a; }', '};']);
});

test('after print, braces and # are text', (t) => {
  t.deepEqual(textOf(first('print #if a { : b').operands), ['#if', 'a', '{', ':', 'b']);
});

test('if, elif and else nest', (t) => {
  const { branches } = first('if hdr a\nif hdr b\nendif\nelif hdr c\nelse hdr d\nhdr e\nendif');
  t.deepEqual(
    branches.map(({ keyword, body }) => [keyword.text, ...body.map(({ kind }) => kind)]),
    [['if', 'if'], ['elif'], ['else', 'test', 'test']],
  );
});

test('operators bind as in C, with | and & as logical ones', (t) => {
  const show = (node) =>
    node.operands ? `(${node.operator} ${node.operands.map(show).join(' ')})` : node.text;
  t.is(
    show(first('( a | !b & 1 + 2 * 3 = 7 - 1 - 1 )').formula.expression),
    '(| a (& (! b) (= (+ 1 (* 2 3)) (- (- 7 1) 1))))',
  );
});

test('recovers, and reports every error', (t) => {
  const text = 'x = print\nendif\nexp a ( 1 + )\nif hdr a\nelse\nelse\ncat{\n';
  t.deepEqual(errorsOf(text), [
    "1:5 expected a test, not 'print'",
    '2:1 endif: no matching if',
    "3:13 malformed expression: unexpected ')'",
    '4:1 missing endif',
    '6:1 else cannot follow else',
    '7:1 missing }end',
  ]);
});

test('refuses input past the limits, and takes it just within them', (t) => {
  const nested = (depth) => 'if 1\n'.repeat(depth) + 'endif\n'.repeat(depth);
  t.deepEqual(errorsOf(nested(200)), []);
  t.regex(errorsOf(nested(201))[0], /^201:1 .*nested/);
  t.regex(errorsOf(`${'('.repeat(50_000)}1${')'.repeat(50_000)}`)[0], /nested/);
  t.deepEqual(errorsOf(`print ${'a'.repeat(1_000_000)}`), []);
  t.regex(errorsOf(`print ${'a'.repeat(1_100_000)}`)[0], /longer than the limit/);
});

test('command-line operands keep their blanks, colons and line ends inside blocks', (t) => {
  const text = operandsToText([
    'tst',
    'a',
    'compile{',
    '#define A \\',
    ':',
    'x\ny',
    '}end',
    ':',
    'hdr stdio',
  ]);
  const [withBlock, header] = parse(text).program.statements;
  t.deepEqual(withBlock.blocks[0].inline, ['#define A \\', ':', 'x\ny']);
  t.deepEqual(textOf(header.operands), ['stdio']);
});

const fragments = [
  'if',
  'elif',
  'else',
  'endif',
  'hdr',
  'lib',
  'exp',
  'pth',
  'tst',
  'run',
  'set',
  'print',
  'a',
  'a,b',
  'x.h',
  '=',
  '!',
  '-',
  '?',
  ':',
  '#',
  '(',
  ')',
  '"',
  '<',
  '{',
  '}',
  'cat{',
  'test{',
  '}end',
  '$x',
  '\\',
  '\n',
  '\n',
  '\r',
  '\t',
  '\0',
];
const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc
    .tuple(fc.array(fc.constantFrom(...fragments), { size: 'medium' }), fc.constantFrom(' ', ' ', ''))
    .map(([words, glue]) => words.join(glue)),
);

test('the parser never throws, and its errors lie inside the text', (t) => {
  const property = fc.property(anyText, (input) => {
    const { program, diagnostics, text } = parse(input);
    return (
      Array.isArray(program.statements) &&
      diagnostics.every(
        ({ range }) => range.start.offset <= range.end.offset && range.end.offset <= text.length,
      )
    );
  });
  t.notThrows(() => fc.assert(property, { seed: 2, numRuns: 3000 }));
});

test('any text compiles, or fails with an error of ours', (t) => {
  const property = fc.property(anyText, (input) => {
    try {
      return compileText('t.iffe', input, [], () => undefined).version === 1;
    } catch (error) {
      return error instanceof IffeError;
    }
  });
  t.notThrows(() => fc.assert(property, { seed: 3, numRuns: 3000 }));
});
