import { IffeError } from '../source/index.js';
import type { Place } from '../source/index.js';

/** The error for what `iffe-run` can do, and a script cannot. */
export const refusal = (at: Place, what: string, advice?: string): IffeError =>
  IffeError.at(at, `a configure script cannot ${what}${advice ? `; ${advice}` : ''}`);
