import { printer } from 'prettier/doc';
import type { ParseResult } from '../parser/index.js';
import { printProgram } from './print.js';

/** What the Prettier plugin makes of a parsed text, or undefined if that has a syntax error. */
export function format(parsed: ParseResult): string | undefined {
  if (parsed.diagnostics.length > 0) return undefined;
  // The layout depends on neither width.
  return printer.printDocToString(printProgram(parsed), { printWidth: 80, tabWidth: 2 }).formatted;
}
