import type { Statement, Word } from '../../ast/index.js';
import { needsShell } from '../../plan/index.js';
import type { StatementCheck } from './check.js';

/** The words in which `$name` expands. */
function expandingWords(statement: Statement): readonly Word[] {
  if (statement.kind === 'directive') {
    const takesFiles = /^(?:add|inc|include|header|reference)$/.test(statement.keyword.text);
    return takesFiles ? statement.operands : [];
  }
  if (statement.kind !== 'test') return [];
  const { tests, operands, prereqs, groups } = statement;
  return [...tests, ...operands, ...prereqs, ...groups.flatMap((group) => group.prereqs)];
}

/** Operands are never run as commands. */
export const commandSubstitution: StatementCheck = {
  name: 'command-substitution',
  severity: 'error',
  check: (statement) =>
    expandingWords(statement)
      .filter(({ text }) => needsShell(text))
      .map(({ range }) => ({
        range,
        message: 'only $name, ${name} and ${name-default} expand here; run commands in a pass{ block',
      })),
};
