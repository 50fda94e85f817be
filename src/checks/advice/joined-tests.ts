// Advice for `hdr a && lib b`. The operators `&&` and `||` join the names in an expression, and never tests.
import { spanOf, textOf } from '../../ast/index.js';
import type { Test } from '../../ast/index.js';
import { planTest, requestOf } from '../../codegen/index.js';
import { parse } from '../../parser/index.js';
import { COMMAND_LINE, IffeError } from '../../source/index.js';
import type { Fix } from '../../source/index.js';
import { indentAt, leadOf, textIn } from '../edits.js';
import type { Source } from '../rule.js';
import { writing } from './advice.js';
import type { Advice, Adviser } from './advice.js';

/** The macros that a statement would define, spelt as the file's `set` options have them. */
function macrosOf(statement: string, file: string): string[] {
  const [test] = parse(statement).program.statements;
  if (test?.kind !== 'test' || test.negation || test.formula) return [];
  const sets = (option: string): boolean => new RegExp(`^[ \\t]*set[ \\t]+-*${option}\\b`, 'm').test(file);
  try {
    return planTest(requestOf(test), COMMAND_LINE)
      .probes.filter(({ defines }) => defines !== 'nothing')
      .map((probe) =>
        sets('autoconf')
          ? (probe.macro.autoconf ?? probe.macro.config)
          : probe.macro[sets('config') ? 'config' : 'plain'],
      );
  } catch (error) {
    if (error instanceof IffeError) return [];
    throw error;
  }
}

/**
 * Rewrites a test as separate statements and an expression of their macros: `if hdr a || lib b` becomes `hdr
 * a`, `lib b` and `if ( _hdr_a || _lib_b )`.
 */
export function askingFirst(
  test: Test,
  statements: readonly string[],
  operator: string,
  { text }: Source,
): { expression: string; edit?: Fix } | undefined {
  const asked = statements.map((statement) => statement.replace(/^! /, ''));
  const macros = asked.map((statement) => macrosOf(statement, text));
  if (macros.some((each) => each.length === 0)) return undefined;
  const termOf = (names: readonly string[], index: number): string => {
    const all = names.join(' && ');
    return asked[index] === statements[index] ? all : names.length > 1 ? `! ( ${all} )` : `! ${all}`;
  };
  const terms = macros.length === 1 ? macros.flat() : macros.map(termOf);
  const expression = `( ${terms.join(` ${operator} `)} )`;
  const { start } = test.range;
  const lead = leadOf(text, start).trimStart();
  const end = test.words.at(-1)?.range.end ?? start;
  const isPlain =
    !test.name && !test.default && test.blocks.every(({ range }) => range.start.offset > end.offset);
  // There is no edit for an `elif`: statements put ahead of it would belong to the branch before.
  if (!/^(?:if\s+)?$/.test(lead) || !isPlain) return { expression };
  const prefix = [test.verb, test.negation].flatMap((word) => (word ? `${word.text} ` : [])).join('');
  return {
    expression,
    edit: {
      title: `Ask first, then test ${expression}`,
      range: {
        start: { ...start, offset: start.offset - lead.length, column: start.column - lead.length },
        end,
      },
      text: [...asked, lead + prefix + expression].join(`\n${indentAt(text, start)}`),
    },
  };
}

const OPERATORS: ReadonlyMap<string, string> = new Map(
  Object.entries({ '&&': '&&', and: '&&', '||': '||', or: '||' }),
);

/** Where nothing reads the joint answer, `a && b` can be two lines, and `a || b` an `if` and an `elif`. */
function asSeparateStatements(
  { range }: Test,
  statements: readonly string[],
  operator: string,
  { text }: Source,
): Advice {
  const branches = [...statements.map((each, index) => `${index === 0 ? 'if' : 'elif'} ${each}`), 'endif'];
  const [lines, how] = operator === '&&' ? [statements, 'a line for each'] : [branches, 'if and elif'];
  const edit = { title: `Write ${how}`, range, text: lines.join(`\n${indentAt(text, range.start)}`) };
  return { hint: `'${operator}' does not join tests, so write ${how}`, edit };
}

export const joinedTests: Adviser = (test, source) => {
  const words = test.words.filter(
    (word) => word !== test.verb && !(test.formula && /^[()]$/.test(word.text)),
  );
  const operators = new Set(words.slice(1, -1).flatMap(({ text }) => OPERATORS.get(text) ?? []));
  const [operator, other] = operators;
  if (operator === undefined || !words[0]) return undefined;
  const why = `'${operator}' joins only the names in an expression`;
  const head = words[0].text;
  const pieces = textOf(words)
    .join(' ')
    .split(/ (?:&&|\|\||and|or) /);
  const statements = pieces.map((piece) =>
    piece.includes(' ') || test.formula ? piece : `${head} ${piece}`,
  );
  const operands = statements.map((each) =>
    each.startsWith(`${head} `) ? each.slice(head.length + 1) : ' ',
  );
  if (operator === '&&' && !other && !test.formula && operands.every((each) => !each.includes(' ')))
    return writing({ range: spanOf(words[0], words.at(-1)) }, `${head} ${operands.join()}`, why);
  const isMixed = other !== undefined || (test.negation ?? test.name) !== undefined;
  const isTooComplex = isMixed || textIn(source.text, test.range).includes('\\');
  const asked = isTooComplex ? undefined : askingFirst(test, statements, operator, source);
  const isUsed = test.verb ?? test.blocks[0] ?? leadOf(source.text, test.range.start).trim();
  if (asked && !isUsed) return asSeparateStatements(test, statements, operator, source);
  const expression = asked?.expression ?? `( _a ${operator} _b )`;
  return {
    hint: `${why}, so give each test its own line, and then test '${expression}'`,
    edit: asked?.edit,
    isWhole: true,
  };
};
