import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import test from 'ava';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { blockKinds, blockLanguage, directiveKinds, verbKinds } from '../../src/codegen/index.js';

const require = createRequire(import.meta.url);
const [contribution] = require('../../editors/vscode/package.json').contributes.grammars;

/** Stands in for VS Code's own grammar. Its string spans lines, so an open one could swallow a closer. */
const embedded = (language, word) => ({
  scopeName: `source.${language}`,
  patterns: [
    { match: `\\b${word}\\b`, name: `keyword.${language}` },
    { begin: '"', end: '"', name: `string.${language}` },
  ],
});
const grammars = [
  require(`../../editors/vscode/${contribution.path}`),
  embedded('c', 'int'),
  embedded('shell', 'echo'),
];

await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => grammars.find(({ scopeName }) => scopeName === scope),
});
const grammar = await registry.loadGrammar(contribution.scopeName);

/** The scopes at the last place where `word` stands, without the file's own. */
function scopesOf(text, word) {
  const lines = text.slice(0, text.lastIndexOf(word)).split('\n');
  let result = { ruleStack: textmate.INITIAL };
  for (const line of text.split('\n').slice(0, lines.length))
    result = grammar.tokenizeLine(line, result.ruleStack);
  return result.tokens
    .findLast(({ startIndex }) => startIndex <= lines.at(-1).length)
    .scopes.slice(1)
    .join(' ');
}

const TEST = 'support.function.test.iffe';

test('the parts of a statement', (t) => {
  const text = 'if NAME = ! lib poll poll.h - -lnet $more # why\nset all\nexp A ( _b && 12 )';
  const expected = {
    if: 'keyword.control.conditional.iffe',
    NAME: 'entity.name.constant.iffe',
    '!': 'keyword.operator.iffe',
    lib: TEST,
    'poll.h': 'string.unquoted.header.iffe',
    '-lnet': 'constant.other.flag.iffe',
    $more: 'variable.other.iffe',
    why: 'comment.line.number-sign.iffe',
    all: 'variable.parameter.option.iffe',
    _b: 'variable.other.iffe',
    12: 'constant.numeric.iffe',
  };
  for (const [word, scopes] of Object.entries(expected)) t.is(scopesOf(text, word), scopes, word);
});

test('every directive is a keyword, and the text of print has no comment or block', (t) => {
  for (const name of directiveKinds.keys()) t.is(scopesOf(`${name} x`, name), 'keyword.other.directive.iffe');
  t.is(scopesOf('print #define A {\nhdr a', 'define'), 'string.unquoted.iffe');
  t.is(scopesOf('print #define A {\nhdr a', 'hdr'), TEST);
});

test('a verb goes ahead of a test or flags', (t) => {
  for (const verb of verbKinds.keys()) {
    for (const rest of ['pkg zlib note{ why }end', 'tst a link{ x }end', '-Wall'])
      t.is(scopesOf(`if ${verb} ${rest}`, verb), 'keyword.control.verb.iffe', rest);
    t.is(scopesOf(`${verb} A = ! os linux`, 'os'), TEST);
    t.is(scopesOf(`${verb} -Wall`, '-Wall'), 'constant.other.flag.iffe');
  }
  t.is(scopesOf('error no # poll', 'poll'), 'string.unquoted.iffe');
});

test("a word that can name the author's own test or macro is no keyword there", (t) => {
  for (const word of [
    'use',
    'need',
    'error',
    'warning',
    'add',
    'want',
    'project',
    'str',
    'default',
    'mkdir',
  ]) {
    t.is(scopesOf(`${word} x link{\n}end`, word), TEST, word);
    t.is(scopesOf(`${word} x note{ why }end link{\n}end`, word), TEST, word);
    t.is(scopesOf(`${word} = lib a`, word), 'entity.name.constant.iffe', word);
  }
});

test('a backslash continues a statement or a comment', (t) => {
  t.is(scopesOf('lib a \\\n  -lm', '-lm'), 'constant.other.flag.iffe');
  t.is(scopesOf('# a \\\nhdr b', 'hdr'), 'comment.line.number-sign.iffe');
  t.is(scopesOf('lib a \\\n\nhdr b', 'hdr'), TEST);
});

test('each block embeds its language, on one line or many', (t) => {
  for (const [name, { role }] of blockKinds) {
    if (/^(?:note|expression|ignored)$/.test(role)) continue;
    // What a text block emits is C too.
    const [language, word] = blockLanguage(name) === 'shell' ? ['shell', 'echo'] : ['c', 'int'];
    const scope = `meta.embedded.block.${language}`;
    t.true(scope in contribution.embeddedLanguages);
    for (const gap of [' ', '\n\t']) {
      const text = `tst a ${name}{${gap}${word} x${gap}${name ? '}end' : '}'} -DX\nhdr b`;
      t.is(scopesOf(text, word), `${scope} keyword.${language}`, text);
      t.is(scopesOf(text, '-DX'), 'constant.other.flag.iffe', text);
      t.is(scopesOf(text, 'hdr'), TEST, text);
    }
  }
});

test('a block ends at its closer, and nowhere else', (t) => {
  t.is(scopesOf('run{\necho "open\n}end\nhdr a', 'hdr'), TEST);
  t.is(scopesOf('cat{ }end note{ }end\nhdr a', 'hdr'), TEST);
  t.regex(scopesOf('link{\n}\nx }end\nint\n}end', 'int'), /keyword\.c$/);
  const nested = 'if 1 {\nstruct s\n{\n};\nint\n}\nendif';
  t.regex(scopesOf(nested, 'int'), /keyword\.c$/);
  t.is(scopesOf(nested, 'endif'), 'keyword.control.conditional.iffe');
  t.is(scopesOf('tst a note{ int }end', 'int'), 'string.unquoted.note.iffe');
});
