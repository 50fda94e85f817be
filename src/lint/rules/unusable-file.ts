import { forEachStatement } from '../../ast/index.js';
import { statementChecker, syntaxErrorsOf } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import type { Analysis, NamedFile } from '../analysis.js';

function problemWith({ word, problem, analysis }: NamedFile): string | undefined {
  if (problem !== undefined) return `${word.text}: ${problem}`;
  if (!analysis) return undefined;
  let [first] = syntaxErrorsOf(analysis);
  const check = statementChecker(analysis);
  forEachStatement(analysis.program.statements, (statement) => {
    first ??= check(statement).find(({ severity }) => severity === 'error');
  });
  if (first) return `${word.text}:${first.range.start.line}:${first.range.start.column}: ${first.message}`;
  for (const inner of analysis.files) {
    const found = problemWith(inner);
    if (found !== undefined) return `${word.text}:${inner.word.range.start.line}: ${found}`;
  }
  return undefined;
}

/** A file that `run` or `inc` names exists, and one that is run has no error. */
export const unusableFile: Rule<Analysis> = {
  name: 'unusable-file',
  severity: 'warning',
  create: ({ files, report }) => ({
    program() {
      for (const file of files) {
        const message = problemWith(file);
        if (message !== undefined) report({ range: file.word.range, message });
      }
    },
  }),
};
