import type { Range } from '../source/index.js';
import type { Block, Expression, Statement, Test, Word } from './ast.js';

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

/** A test's words and blocks, in source order. */
export function partsOf({ words, blocks }: Test): (Word | Block)[] {
  return [...words, ...blocks].sort((a, b) => a.range.start.offset - b.range.start.offset);
}

/** All of a test's prereqs: the shared ones, then those of each group. */
export function prereqsOf({ prereqs, groups }: Test): Word[] {
  return [...prereqs, ...groups.flatMap((group) => group.prereqs)];
}

/** The range between a block's opener and its closer. */
export function bodyOf({ opener, closer, range }: Block): Range {
  return { start: opener.range.end, end: closer?.range.start ?? range.end };
}

/** Whether an offset is in a node or at its end, where a cursor still touches it. */
export function contains({ range }: { readonly range: Range }, offset: number): boolean {
  return range.start.offset <= offset && offset <= range.end.offset;
}
