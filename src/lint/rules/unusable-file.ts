import { checkStatement, syntaxErrorsOf } from '../../codegen/index.js';
import { forEachStatement } from '../../ast/index.js';
import type { Diagnostic } from '../../source/index.js';
import type { NamedFile } from '../named-files.js';
import type { Rule } from '../rule.js';

function problemWith({ word, problem, analysis }: NamedFile): string | undefined {
  if (problem !== undefined) return `${word.text}: ${problem}`;
  if (!analysis) return undefined;
  const errors: Diagnostic[] = syntaxErrorsOf(analysis);
  forEachStatement(analysis.program.statements, (statement) => {
    if (errors.length === 0)
      errors.push(...checkStatement(statement, analysis).filter(({ severity }) => severity === 'error'));
  });
  const [first] = errors;
  if (first) return `${word.text}:${first.range.start.line}:${first.range.start.column}: ${first.message}`;
  for (const inner of analysis.files) {
    const found = problemWith(inner);
    if (found !== undefined) return `${word.text}:${inner.word.range.start.line}: ${found}`;
  }
  return undefined;
}

/** A file that `run` or `inc` names exists, and one that is run has no error. */
export const unusableFile: Rule = {
  name: 'unusable-file',
  severity: 'warning',
  create({ files, report }) {
    for (const file of files) {
      const message = problemWith(file);
      if (message !== undefined) report({ range: file.word.range, message });
    }
    return {};
  },
};
