// Advice for syntax errors: a missing `endif`, an unclosed block, or a malformed expression.
import { forEachStatement, spanOf } from '../../ast/index.js';
import type { If, Test } from '../../ast/index.js';
import { testKinds } from '../../codegen/index.js';
import type { ParseResult } from '../../parser/index.js';
import type { Diagnostic, Range } from '../../source/index.js';
import { indentAt, inserting, textIn } from '../edits.js';
import type { Finding, Problem, Source } from '../rule.js';
import { withoutDefined } from '../rules/c-directive.js';
import { semicolon } from '../rules/stray-punctuation.js';
import { forgottenCloser, strayCloser } from '../rules/wrong-closer.js';
import { advised, writing } from './advice.js';
import type { Advice } from './advice.js';
import { joinedTests } from './joined-tests.js';
import { spaceBeforeBrace } from './layout.js';

const asAdvice = (finding: Finding | undefined): Advice | undefined =>
  finding && { hint: finding.message, edit: finding.fix ?? finding.suggestion };

function missingEndif({ branches, range }: If, { text }: Source): Advice | undefined {
  const last = branches.at(-1);
  if (!last) return undefined;
  const { keyword, condition, body } = last;
  const inner = body[0]?.kind === 'if' ? body[0].branches[0]?.keyword : undefined;
  const { line } = keyword.range.start;
  if (keyword.text === 'else' && inner?.range.start.line === line)
    return writing(
      { range: spanOf(keyword, inner) },
      'elif',
      `the 'else if' of line ${line} starts a second if`,
    );
  const isMisspelt = (each: (typeof body)[number]): boolean =>
    each.kind === 'test' &&
    (!each.blocks.every(({ closer }) => closer) || /^(?:fi|end)/i.test(each.words[0]?.text ?? ''));
  if (body.some(isMisspelt) || (condition && isMisspelt(condition))) return undefined;
  const outside = body.findIndex((each) => each.range.start.column <= range.start.column);
  const inside =
    (outside < 0 ? body : body.slice(0, outside)).at(-1) ?? (condition?.blocks[0] ? condition : body.at(-1));
  if (!inside) return undefined;
  const { end } = ('comment' in inside && inside.comment ? inside.comment : inside).range;
  return {
    hint: `every if ends with 'endif', here perhaps after line ${end.line}`,
    edit: inserting("Add 'endif'", end, `\n${indentAt(text, range.start)}endif`),
  };
}

function malformedExpression(test: Test, range: Range, source: Source, error: Finding): Advice | undefined {
  const written = textIn(source.text, range);
  if (withoutDefined(written) !== written)
    return writing({ range }, withoutDefined(written), 'a name that is not defined is 0');
  const [, word = '', operands] = /^\(\s*([a-z]+)\s+([^()&|]+?)\s*\)$/.exec(written) ?? [];
  if (testKinds.has(word))
    return writing({ range }, `${word} ${operands}`, 'a test stands without parentheses');
  const spelt = written.replace(/ (and|or|-a|-o) /g, (_, each: string) =>
    each.includes('a') ? ' && ' : ' || ',
  );
  const holdsTest = test.words.some(
    ({ text }) => text !== 'exp' && /^[a-z]/.test(text) && testKinds.has(text),
  );
  if (holdsTest) return joinedTests(test, source, error);
  return spelt === written ? asAdvice(semicolon(test.words, source.text)) : writing({ range }, spelt);
}

/** The parser's errors, each with advice if there is any. */
export function syntaxErrorsOf(parsed: ParseResult): Problem[] {
  const { diagnostics, program, text } = parsed;
  if (diagnostics.length === 0) return [];
  const byOffset = new Map(diagnostics.map((error) => [error.range.start.offset, error]));
  const malformed = new Map(
    diagnostics
      .filter(({ message }) => message.startsWith('malformed'))
      .map((error) => [error.range.start.line, error]),
  );
  const advice = new Map<Diagnostic, Advice | undefined>();
  const advise = (error: Diagnostic | undefined, find: (error: Diagnostic) => Advice | undefined): void => {
    if (error) advice.set(error, find(error));
  };
  forEachStatement(program.statements, (statement) => {
    if (statement.kind === 'if' && !statement.endif)
      advise(byOffset.get(statement.range.start.offset), () => missingEndif(statement, parsed));
    if (statement.kind !== 'test') return;
    const { formula, blocks } = statement;
    if (formula && !formula.expression)
      advise(malformed.get(formula.range.start.line), (error) =>
        malformedExpression(statement, formula.range, parsed, error),
      );
    const block = blocks.at(-1);
    if (!block || block.closer) return;
    advise(
      byOffset.get(block.range.start.offset),
      (error) =>
        spaceBeforeBrace(statement, parsed, error) ??
        asAdvice(strayCloser(block, text) ?? forgottenCloser(block, text)),
    );
  });
  return diagnostics.map((error) => {
    const found = advice.get(error);
    return found ? advised(error, found) : error;
  });
}
