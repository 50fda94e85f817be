import type { Way } from './probe-schema.js';

/** The command line or an earlier header may have defined these already. */
export const guardedDefinitions = (macros: Way['macros']): string =>
  Object.entries(macros)
    .map(([name, value]) => `#ifndef ${name}\n#define ${name}\t${value}\n#endif\n`)
    .join('');
