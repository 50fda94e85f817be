import type { Range } from '../source/index.js';
import type { Expression, Statement, Word } from './ast.js';

/** Visits statements in source order, those in branches and their conditions too. */
export function forEachStatement(
  statements: readonly Statement[],
  visit: (statement: Statement) => void,
): void {
  for (const statement of statements) {
    visit(statement);
    if (statement.kind !== 'if') continue;
    for (const { condition, body } of statement.branches) {
      if (condition) visit(condition);
      forEachStatement(body, visit);
    }
  }
}

/** The names that an expression reads. */
export function namesIn(expression: Expression): Extract<Expression, { kind: 'name' }>[] {
  if (expression.kind === 'operation') return expression.operands.flatMap(namesIn);
  return expression.kind === 'name' ? [expression] : [];
}

/** The range from one node to a later one. */
export function spanOf(first: { readonly range: Range }, last: { readonly range: Range } = first): Range {
  return { start: first.range.start, end: last.range.end };
}

export function textOf(words: readonly Word[]): string[] {
  return words.map((word) => word.text);
}
