// Finds the statement of a file at which its header starts, which is where the banner is written.
import { textOf } from '../../ast/index.js';
import type { Statement } from '../../ast/index.js';
import { readSetting } from '../../plan/index.js';

export function leadingWord(statement: Statement): string | undefined {
  if (statement.kind === 'directive') return statement.keyword.text;
  return statement.kind === 'test' ? statement.words[0]?.text : statement.kind;
}

export const isProject = (statement: Statement): boolean =>
  statement.kind === 'directive' && statement.keyword.text === 'project';

/** Whether a statement sets an option that affects the banner, or the probe of sys/types.h that comes with it. */
function shapesStart(statement: Statement): boolean {
  if (statement.kind !== 'directive' || statement.keyword.text !== 'set') return false;
  const option = readSetting(textOf(statement.operands))?.option;
  return /^(?:pragma|prototyped|autoconf|env)$/.test(option ?? '');
}

/**
 * The index of the statement before which a file's header starts, or undefined if `iff` starts it.
 * Only `print`, `ref` and `set` come ahead of the banner. Even a comment starts the header, unless
 * that would lose a later guard, or an option that shapes its start.
 */
export function findHeaderStart(statements: readonly Statement[]): number | undefined {
  const inPreamble = (statement: Statement): boolean =>
    statement.kind === 'comment' ||
    /^(?:print|ref|set)$/.test(leadingWord(statement) ?? '') ||
    (statement.kind === 'directive' && /^(?:project|default|mkdir)$/.test(statement.keyword.text));
  const found = statements.findIndex((statement) => !inPreamble(statement));
  const end = found < 0 ? statements.length : found;
  const next = statements[end];
  if (next && leadingWord(next) === 'iff') return undefined;
  const preamble = statements.slice(0, end);
  const comment = preamble.findIndex((statement) => statement.kind === 'comment');
  return comment < 0 || preamble.some(isProject) || preamble.slice(comment).some(shapesStart) ? end : comment;
}
