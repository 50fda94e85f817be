// Checks the EBNF of docs/language.md against the parser, with random texts that are derived from the EBNF.
import { readFileSync } from 'node:fs';
import test from 'ava';
import { textOf } from '../../src/ast/index.js';
import { directiveKeywords, parse } from '../../src/parser/index.js';

const page = readFileSync(new URL('../../docs/language.md', import.meta.url), 'utf8');
const [, ebnf] = /^```ebnf\n([^]*?)^```/m.exec(page);

/** Examples of the symbols that the page explains in words. */
const SAMPLES = {
  word: ['a', '-b', 'c\\ d'],
  list: ['lib', 'hdr,sys'],
  prereq: ['x.h', '-lm', '-DX'],
  iffe_file: ['other.iffe'],
  opener: ['link{', 'note{'],
  text: ['\nint x;\n', 'some words\n'],
  name: ['_a', 'B'],
  number: ['1', '0x1f'],
  string: ['"a b"'],
  comment: ['# why'],
  newline: ['\n'],
};

/** Reads alternatives, each a sequence of symbols and bracketed parts, up to a closing bracket. */
function readAlternatives(symbols) {
  const alternatives = [[]];
  for (let symbol; !/^[)\]};]$/.test((symbol = symbols.shift()));) {
    if (symbol === '|') alternatives.push([]);
    else if ('([{'.includes(symbol))
      alternatives.at(-1).push({ bracket: symbol, inner: readAlternatives(symbols) });
    else alternatives.at(-1).push(symbol);
  }
  return alternatives;
}

const rules = new Map();
for (const symbols = ebnf.split(/\s+/).filter(Boolean); symbols.length > 0;) {
  const [name] = symbols.splice(0, 2);
  rules.set(name, readAlternatives(symbols));
}

/** A random derivation: a word, or a rule with its parts. The deeper a part lies, the likelier it is left out. */
function derive(symbol, random, depth = 0) {
  const pick = (choices) => choices[random(choices.length)];
  const expand = (alternatives) => pick(alternatives).flatMap((part) => derive(part, random, depth + 1));
  if (symbol.bracket === '(') return expand(symbol.inner);
  if (symbol.bracket) {
    const count = random(1 + Math.floor(depth ** 2 / 12)) > 0 ? 0 : random(symbol.bracket === '[' ? 2 : 3);
    return Array.from({ length: count }).flatMap(() => expand(symbol.inner));
  }
  if (symbol.startsWith('"')) return symbol.slice(1, -1);
  return rules.has(symbol) ? { rule: symbol, parts: expand(rules.get(symbol)) } : pick(SAMPLES[symbol]);
}

function derivations(rule, count) {
  let seed = 1;
  const random = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  return Array.from({ length: count }, () => derive(rule, random));
}

const wordsOf = (node) => node.parts?.flatMap(wordsOf) ?? [node];
const write = (node) => wordsOf(node).join(' ');
const first = (text) => parse(text).program.statements[0];
const files = [
  ...derivations('file', 400),
  ...derivations('conditional', 100),
  ...derivations('test', 500),
].map(write);

test('the parser accepts every file of the grammar', (t) => {
  t.deepEqual(files.filter((text) => parse(text).diagnostics.length > 0).slice(0, 3), []);
});

test('the grammar has every keyword, and gives every field of the syntax tree a value', (t) => {
  t.deepEqual(
    directiveKeywords.filter((keyword) => !ebnf.includes(`"${keyword}"`)),
    [],
  );
  const [fields, filled] = [new Set(), new Set()];
  JSON.stringify(
    files.map((text) => parse(text).program),
    function (key, value) {
      if (this.kind) fields.add(`${this.kind}.${key}`);
      if (value !== undefined && value.length !== 0) filled.add(`${this.kind}.${key}`);
      return key === 'range' ? undefined : value;
    },
  );
  // The page describes what follows a lone `:` in words.
  t.deepEqual([...fields].filter((field) => !filled.has(field)).sort(), ['directive.tail', 'test.tail']);
});

test('the parser makes the groups that the grammar makes', (t) => {
  const prereqsIn = ({ parts }) => parts.filter((part) => SAMPLES.prereq.includes(part));
  for (const node of derivations('prereqs', 200)) {
    const { prereqs, groups } = first(`lib a ${write(node)}`);
    t.deepEqual(
      [prereqs, ...groups.map((group) => group.prereqs)].map(textOf),
      [node, ...node.parts.filter(({ rule }) => rule === 'group')].map(prereqsIn),
    );
  }
});

test('operators bind as the grammar says', (t) => {
  const parenthesised = ({ parts }) => {
    const text = parts.map((part) => (part.parts ? parenthesised(part) : part)).join(' ');
    return parts.length > 1 ? `( ${text} )` : text;
  };
  const shape = ({ operator, operands, text }) => (operands ? [operator, ...operands.map(shape)] : text);
  const shapeOf = (text) => shape(first(`( ${text} )`).formula.expression);
  for (const node of derivations('expression', 500).filter((each) => wordsOf(each).length < 100))
    t.deepEqual(shapeOf(write(node)), shapeOf(parenthesised(node)), write(node));
});

test("a block after an option's default is a block, and after any other default it is words", (t) => {
  for (const node of derivations('option', 100)) {
    const count = (rule) => node.parts.filter((part) => part.rule === rule).length;
    const { blocks, default: fallback } = first(write(node));
    t.deepEqual([blocks.length, fallback ? 1 : 0], [count('block'), count('default')], write(node));
  }
  t.deepEqual(first('typ a = struct { int b; }').blocks, []);
});
