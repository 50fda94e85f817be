// `# iffe-lint-disable rule, rule -- why` silences rules for the statement that it ends, or else the next.
import { forEachStatement, spanOf } from '../ast/index.js';
import type { Comment, Directive, Program, Test } from '../ast/index.js';
import type { Range } from '../source/index.js';

export interface Silencer {
  readonly comment: Comment;
  readonly rules: readonly string[];
  /** The statement that the comment applies to. Missing if none follows it. */
  readonly target?: Range;
}

const SILENCER = /^#\s*iffe-lint-disable(?![\w-])([^]*)/;

function rulesOf({ text }: Comment): string[] | undefined {
  const list = SILENCER.exec(text)?.[1]?.split(/\s--(?:\s|$)/, 1)[0];
  return list?.split(/[\s,\\]+/).filter((name) => name !== '');
}

const lineOf = (statement: Directive | Test): Range => spanOf(statement, statement.tail);

export function findSilencers({ statements }: Program): Silencer[] {
  // Each line of an `if` is a statement here: a comment on it does not reach into its body.
  const lines: { range: Range; comment?: Comment }[] = [];
  const conditions = new Set<Test>();
  const alone: Comment[] = [];
  forEachStatement(statements, (statement) => {
    if (statement.kind === 'comment') alone.push(statement);
    else if (statement.kind === 'if') {
      for (const { keyword, condition, comment = condition?.comment } of statement.branches) {
        lines.push({ range: spanOf(keyword, condition && { range: lineOf(condition) }), comment });
        if (condition) conditions.add(condition);
      }
    } else if (statement.kind === 'directive' || !conditions.has(statement))
      lines.push({ range: lineOf(statement), comment: statement.comment });
  });
  lines.sort((a, b) => a.range.start.offset - b.range.start.offset);

  const silencer = (comment: Comment | undefined, target: () => Range | undefined): Silencer[] => {
    const rules = comment && rulesOf(comment);
    return rules ? [{ comment, rules, target: target() }] : [];
  };
  const after = ({ range: { end } }: Comment): Range | undefined =>
    lines.find(({ range }) => range.start.offset >= end.offset)?.range;
  return [
    ...lines.flatMap(({ range, comment }) => silencer(comment, () => range)),
    ...alone.flatMap((comment) => silencer(comment, () => after(comment))),
  ];
}
