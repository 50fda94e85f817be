// What the tests take for operands, as far as the checks have to tell them apart.
import type { Test } from '../ast/index.js';

export const HEADER_TEST = /^(?:hdr|sys|nxt|lcl)$/;
export const TYPE_TEST = /^(?:typ|siz|align)$/;
export const FUNCTION_TEST = /^(?:lib|mth|replace)$/;

/** Whether there are tests, and each is of a kind. */
export const testsAre = ({ tests }: Test, kind: RegExp): boolean =>
  tests.length > 0 && tests.every(({ text }) => kind.test(text));

/** A type as an operand. */
export const typeOperand = (written: string): string =>
  written
    .trim()
    .replace(/\s*([*,])\s*/g, '$1')
    .replace(/\s+/g, '.');

/** Well-known libraries whose names are no functions, each with a function of its own. */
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
