// The words of the language with their descriptions, for hover and completion.
import { directiveKinds, testAliases, testKinds } from '../codegen/index.js';
import {
  C_KEYWORDS,
  CONSTANTS,
  DATA,
  FUNCTIONS,
  HEADERS,
  MATH_FUNCTIONS,
  MEMBERS,
  TYPES,
} from './well-known.js';

export interface Entry {
  readonly summary: string;
  readonly example?: string;
}

export const tests: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ...testKinds,
  ...[...testAliases].map(([name, kinds]): [string, Entry] => [
    name,
    { summary: `The same as ${kinds.join()}.` },
  ]),
]);

export const keywords: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ...directiveKinds,
  ['ref', { summary: 'Passes these prereqs to all later tests.', example: 'ref -D_GNU_SOURCE unistd.h -lm' }],
  ['if', { summary: 'Runs the statements that follow if the test succeeds.', example: 'if lib poll' }],
  ['elif', { summary: 'Tries another test if the earlier ones failed.', example: 'elif lib select' }],
  ['else', { summary: 'Runs the statements that follow if every test of the if failed.' }],
  ['endif', { summary: 'Ends an if.' }],
]);

export const HEADER_FILES: readonly string[] = HEADERS.map((name) => `${name}.h`);

const operands: readonly (readonly [tests: string, names: readonly string[]])[] = [
  ['hdr nxt lcl', HEADERS],
  ['sys', HEADERS.filter((name) => name.startsWith('sys/')).map((name) => name.slice('sys/'.length))],
  ['one', HEADER_FILES],
  ['lib npt', FUNCTIONS],
  ['mth', MATH_FUNCTIONS],
  ['dat', DATA],
  ['typ siz', TYPES],
  ['mem', MEMBERS],
  ['mac num dfn', CONSTANTS],
  ['key', C_KEYWORDS],
];

/** The usual operands of a test. */
export const operandsOf = (test: string): readonly string[] =>
  operands.flatMap(([words, names]) => (words.split(' ').includes(test) ? names : []));
