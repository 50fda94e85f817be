// Generators of iffe text for property tests.
import fc from 'fast-check';

const oneOf = (...texts) => fc.constantFrom(...texts);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const many = (part, maxLength) => fc.array(part, { maxLength }).map((texts) => texts.join(''));
const maybe = (part) => fc.oneof(oneOf(''), part);

const indent = oneOf('', '', ' ', '\t', '     ');
const blank = oneOf(' ', ' ', '\t', '   ', '\u00a0', ' \\\n', ' \\\n\t');
const spaced = (sentence) =>
  joined(
    ...sentence
      .split(' ')
      .flatMap((word, index) => (index ? [fc.oneof(blank, oneOf('\\\n ')), oneOf(word)] : [oneOf(word)])),
  );
const sentences = (...all) => fc.oneof(...all.map(spaced));

const comment = oneOf(
  '#',
  '# why',
  '#  two  spaces  ',
  '# goes on \\\n  hdr here',
  '# escaped blank\\ ',
  '# é {',
);
const lineEnd = joined(indent, oneOf('\n', '\n', '\n\n', '\n \n\n'));
const bodyLine = oneOf(
  'int x;',
  '#define A  1',
  'keep   this  ',
  '',
  'joined \\',
  'endif',
  '# text',
  'a }end b',
);
const body = fc.oneof(
  oneOf(' ', ' one  two ', ' a\\ b \\\n c ', ' a\\\n '),
  joined(
    oneOf('', '  ', ' first  words'),
    oneOf('\n'),
    many(joined(indent, bodyLine, oneOf('\n')), 3),
    indent,
  ),
);
const block = fc.oneof(
  joined(oneOf('{'), body, oneOf('}', '};')),
  joined(oneOf('cat{', 'compile{', 'note{', 'pass{', 'no{', 'run{', 'macro{'), body, oneOf('}end', '}end;')),
);

const head = fc.oneof(
  sentences(
    'hdr a,b',
    '- ! lib f x.h - - -lm',
    'NAME = mem s.m',
    'exp _x ( _hdr_a && ! 0 )',
    '( 1 )',
    'hdr $name',
  ),
  sentences('lib a, b', 'typ - t', 'opt x\\\ny', 'with a = auto', 'opt b = yes', 'Y = tool a b'),
  oneOf('exp S "two  # spaces"', 'pth a\\ b { x - y }', 'val blank\\ '),
);
const test = joined(
  fc.oneof(
    joined(head, many(joined(blank, block), 2)),
    block,
    sentences('key a = b = c', 'lib a : ignored words'),
  ),
  maybe(joined(blank, comment)),
);
const directive = fc.oneof(
  sentences('print #define X 1 # kept', 'define A (x) { x }', 'set all # why', 'set pragma once', 'iff NET'),
  sentences('ref -lm', 'set out file', 'inc file ^_', 'comment some words', ': no statement'),
  sentences('str S a $b # why', 'default CFLAGS -Os -g'),
  oneOf('print blank\\ '),
);

const { statements } = fc.letrec((tie) => ({
  statements: many(
    joined(
      indent,
      fc.oneof({ maxDepth: 3 }, comment, test, directive, tie('conditional'), oneOf('# prettier-ignore')),
      lineEnd,
    ),
    4,
  ),
  branch: joined(fc.oneof(blank, lineEnd), test, lineEnd, tie('statements'), indent),
  conditional: joined(
    oneOf('if'),
    tie('branch'),
    maybe(joined(oneOf('elif'), tie('branch'))),
    maybe(joined(oneOf('else ', 'else\n', 'else  # why\n'), tie('statements'))),
    oneOf('endif', 'endif   # done', 'endif hdr after'),
  ),
}));

/** Files that compile, laid out in every way that the language allows. */
export const validText = statements;

const SCRAPS =
  'if elif else endif hdr lib tst exp pth set print ref inc run key opt with want tool str default project { } }end cat{ compile{ pass{ test{ yes{ ( ) && ! - = # : " \\ , a a.h $x _hdr_a main() exit( ; 1 0';

/** The language's words in any order. Most are broken. */
export const anyText = many(
  joined(oneOf(...SCRAPS.split(' ')), oneOf(' ', ' ', ' ', '\n', '\n', '\t', '')),
  14,
);
