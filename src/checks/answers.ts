// Guesses whether a name is one that expressions can read. The linter knows exactly, but a run cannot afford
// its analysis.
import { forEachStatement, textOf } from '../ast/index.js';
import type { Program } from '../ast/index.js';
import { isCompilerMacro } from '../plan/index.js';
import type { Source } from './rule.js';

const ANSWER_FORM = /^(?:_[a-z]|_LIB_|(?:HAVE|SIZEOF|ALIGNOF|IFFE|PACKAGE|with|enable)_)/;

const namesByProgram = new WeakMap<Program, Set<string>>();

/** The names that `name =`, `exp`, `str` and `default` define, and those that a shell block seems to assign. */
function givenNames({ program, text }: Source): Set<string> {
  const known = namesByProgram.get(program);
  if (known) return known;
  const names = new Set(text.match(/\b\w+(?==(?!=))/g));
  forEachStatement(program.statements, (statement) => {
    if (statement.kind === 'directive' && /^(?:str|default)$/.test(statement.keyword.text))
      names.add(statement.operands[0]?.text ?? '');
    if (statement.kind !== 'test') return;
    const { name, tests, operands } = statement;
    if (name) names.add(name.text);
    if (textOf(tests).includes('exp')) for (const operand of textOf(operands)) names.add(operand);
  });
  namesByProgram.set(program, names);
  return names;
}

/** Whether an expression of this file can likely read a name, as it can `_lib_open` and cannot `__linux__`. */
export const isAnswerIn = (source: Source, name: string): boolean =>
  (ANSWER_FORM.test(name) && !isCompilerMacro(name)) || givenNames(source).has(name);
