import test from 'ava';
import fc from 'fast-check';
import { compileText } from '../../src/driver/index.js';
import { parse } from '../../src/parser/index.js';
import { format } from '../../src/printer/index.js';
import { anyText, validText } from '../support/iffe-text.js';

const settings = { seed: 1, numRuns: 300 };
const pretty = (text) => format(parse(text));

const withoutPositions = (value) =>
  JSON.stringify(value, (key, field) => (/^(?:at|line|range)$/.test(key) ? undefined : field));

/** A warning may be about how a statement is laid out. */
const withoutWarnings = (key, field) =>
  key === 'warnings'
    ? undefined
    : Array.isArray(field)
      ? field.filter((step) => step?.kind !== 'warning')
      : field;

const planOf = (text) =>
  JSON.stringify(JSON.parse(withoutPositions(compileText('t.iffe', text, [], () => ''))), withoutWarnings);

/** Blanks at the end of a comment or a tail mean nothing. */
const treeOf = (text) => withoutPositions(parse(text).program).replace(/(?: |\\t)+"/g, '"');

function holds(t, texts, property) {
  t.notThrows(() => fc.assert(fc.property(texts, property), settings));
}

test('formatting twice changes nothing more', (t) => {
  holds(t, validText, (text) => pretty(pretty(text)) === pretty(text));
});

test('the plan is the same but for positions', (t) => {
  holds(t, validText, (text) => planOf(pretty(text)) === planOf(text));
});

test('the tree is the same, with every comment', (t) => {
  holds(t, validText, (text) => treeOf(pretty(text)) === treeOf(text));
});

test('any words that happen to parse keep their tree, and settle at once', (t) => {
  holds(t, anyText, (text) => {
    const formatted = pretty(text);
    fc.pre(formatted !== undefined);
    return treeOf(formatted) === treeOf(text) && pretty(formatted) === formatted;
  });
});
