// The words of the language with their descriptions, for hover and completion.
import { directiveKinds, testAliases, testKinds, verbKinds } from '../codegen/index.js';
import {
  C_KEYWORDS,
  CONSTANTS,
  DATA,
  FLAGS,
  FUNCTIONS,
  HEADERS,
  LINK_FLAGS,
  MATH_FUNCTIONS,
  MEMBERS,
  PACKAGES,
  TOOLS,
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
  ...verbKinds,
  ['ref', { summary: 'Passes these prereqs to all later tests.', example: 'ref -D_GNU_SOURCE unistd.h -lm' }],
  ['if', { summary: 'Runs the statements that follow if the test succeeds.', example: 'if lib poll' }],
  ['elif', { summary: 'Tries another test if the earlier ones failed.', example: 'elif lib select' }],
  ['else', { summary: 'Runs the statements that follow if every test of the if failed.' }],
  ['endif', { summary: 'Ends an if.' }],
]);

/** The variables that every run defines. */
export const variables: ReadonlyMap<string, Entry> = new Map([
  ['IFFE_OS', { summary: "The target's system, as os names it." }],
  ['IFFE_CPU', { summary: "The target's processor family, as cpu names it." }],
]);

export const lists: ReadonlyMap<string, Entry> = new Map([
  ['IFFE_CFLAGS', { summary: 'The compiler flags that use, need and want kept.' }],
  ['IFFE_LDFLAGS', { summary: 'The link flags that use, need and want kept.' }],
  ['IFFE_LIBS', { summary: 'The libraries that use, need and want kept.' }],
  ['IFFE_MISSING', { summary: 'The functions that replace did not find.' }],
]);

export const HEADER_FILES: readonly string[] = HEADERS.map((name) => `${name}.h`);

const operands: readonly (readonly [tests: string, names: readonly string[]])[] = [
  ['hdr nxt lcl', HEADERS],
  ['sys', HEADERS.filter((name) => name.startsWith('sys/')).map((name) => name.slice('sys/'.length))],
  ['one', HEADER_FILES],
  ['lib npt replace decl', FUNCTIONS],
  ['mth', MATH_FUNCTIONS],
  ['dat decl', DATA],
  ['typ siz align', TYPES],
  ['mem', MEMBERS],
  ['mac num dfn decl', CONSTANTS],
  ['key', C_KEYWORDS],
  ['flag', FLAGS],
  ['ldflag', LINK_FLAGS],
  ['pkg', PACKAGES],
  ['tool', TOOLS],
];

/** The usual operands of a test. */
export const operandsOf = (test: string): readonly string[] =>
  testKinds.get(test)?.operandNames ??
  operands.flatMap(([words, names]) => (words.split(' ').includes(test) ? names : []));
