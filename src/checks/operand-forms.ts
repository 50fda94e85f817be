// Which tests take a header, a type or a function as their operand, and how such operands are spelt.
import type { Test } from '../ast/index.js';

export const HEADER_TEST = /^(?:hdr|sys|nxt|lcl)$/;
export const TYPE_TEST = /^(?:typ|siz|align)$/;
export const FUNCTION_TEST = /^(?:lib|mth|replace)$/;

/** Whether a statement has tests, and all of them match a pattern. */
export const testsAre = ({ tests }: Test, kind: RegExp): boolean =>
  tests.length > 0 && tests.every(({ text }) => kind.test(text));

/** Spells a C type as an operand: `unsigned long *` becomes `unsigned.long*`. */
export const typeOperand = (written: string): string =>
  written
    .trim()
    .replace(/\s*([*,])\s*/g, '$1')
    .replace(/\s+/g, '.');

/** Libraries that people ask `lib` about by mistake, as in `lib m`, each with a function to ask about instead. */
export const FUNCTION_OF_LIBRARY: ReadonlyMap<string, string> = new Map(
  Object.entries({
    m: 'cos',
    z: 'inflate',
    dl: 'dlopen',
    rt: 'clock_gettime',
    nsl: 'gethostbyname',
    ssl: 'SSL_new',
    crypto: 'EVP_sha256',
    curses: 'initscr',
    ncurses: 'initscr',
    pthread: 'pthread_create',
    resolv: 'res_query',
  }),
);
