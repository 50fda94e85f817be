import type { Way } from './probe-schema.js';

/**
 * Defines the macros of a way to turn a feature on, each under `#ifndef`: the command line or an earlier header may
 * have done so.
 */
export const guardedDefinitions = (macros: Way['macros']): string =>
  Object.entries(macros)
    .map(([name, value]) => `#ifndef ${name}\n#define ${name}\t${value}\n#endif\n`)
    .join('');
