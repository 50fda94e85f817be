import { forEachStatement, textOf } from '../ast/index.js';
import type { Program } from '../ast/index.js';
import { isCompilerMacro } from '../plan/index.js';
import type { Source } from './rule.js';

const ANSWER_FORM = /^(?:_[a-z]|_LIB_|(?:HAVE|SIZEOF|ALIGNOF|IFFE)_)/;

const namesByProgram = new WeakMap<Program, Set<string>>();

/** The names that statements give, and those that look assigned by a shell block. */
function givenNames({ program, text }: Source): Set<string> {
  const known = namesByProgram.get(program);
  if (known) return known;
  const names = new Set(text.match(/\b\w+(?==(?!=))/g));
  forEachStatement(program.statements, (statement) => {
    const tests =
      statement.kind === 'if' ? statement.branches.map(({ condition }) => condition) : [statement];
    for (const test of tests) {
      if (test?.kind !== 'test') continue;
      if (test.name) names.add(test.name.text);
      if (textOf(test.tests).includes('exp')) for (const name of textOf(test.operands)) names.add(name);
    }
  });
  namesByProgram.set(program, names);
  return names;
}

/** Whether a name seems to be one that an expression of this file can read, and no mere macro of C. */
export const isAnswerIn = (source: Source, name: string): boolean =>
  (ANSWER_FORM.test(name) && !isCompilerMacro(name)) || givenNames(source).has(name);
