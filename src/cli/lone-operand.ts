// Tells a lone operand that names a file from one that is a statement.
import { testAliases, testKinds } from '../codegen/index.js';
import { holdsStatements } from '../plan/index.js';
import { isFile } from '../runner/index.js';
import { looksLikePath } from './arguments.js';
import type { Arguments } from './arguments.js';

/** The lone operand, if it is both a test's word and the name of a file. */
export function ambiguousOperand({ operands: [only = '', other] }: Arguments): string | undefined {
  const isTest = testKinds.has(only) || testAliases.has(only);
  return other === undefined && isTest && isFile(only) ? only : undefined;
}

/** Takes a lone operand for a file, whatever its suffix, if it is a path or there is such a file. */
export function withFileOperand(given: Arguments): Arguments {
  const [only = '', other] = given.operands;
  const isOwnStatement = /\.iffe?$/.test(only) || other !== undefined;
  if (isOwnStatement || !(looksLikePath(only) || isFile(only))) return given;
  if (holdsStatements(only) || /\.(?:c|sh)$/.test(only)) return { ...given, operands: ['run', only] };
  return { ...given, operands: [], settings: [...given.settings, { option: 'input', value: only }] };
}
