// Macros that the compiler predefines. An expression cannot see them, so a test has to ask.
import { targetShownBy } from './targets.js';

export const isCompilerMacro = (name: string): boolean =>
  /^(?:__[A-Za-z]|_WIN\d|_MSC_|_M_[A-Z])/.test(name) || targetShownBy(name) !== undefined;

/** The condition that holds where C has this macro, or with `isNegated` where it has not. */
export function testOfMacro(name: string, isNegated = false): string {
  const target = targetShownBy(name);
  if (target) return `${isNegated ? '! ' : ''}${target.trait} ${target.name}`;
  return `${isNegated ? '- ! ' : ''}mac ${name}`;
}

/** The end of a message about an expression that reads such a macro. */
export const compilerMacroAdvice = (name: string, isNegated = false): string =>
  `an expression sees no macro of the compiler, so ask with a test, as in 'if ${testOfMacro(name, isNegated)}'`;
