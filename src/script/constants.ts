// The variables that the support code reads: the fixed pieces of C, and the tables that the plan stage owns.
import {
  BASIC_HEADERS,
  COMPATIBILITY_MACROS,
  COMPILERS,
  DEFAULT_STDIO,
  DIRECTORIES,
  EMPTY_PROGRAM,
  FIXED_VARIABLES,
  IMPLIED_HEADERS,
  mainCalling,
  MARKED_HEADER_NAMES,
  NEWER_IS_ERROR,
  PROBE_NAME,
  TAKES_ARGUMENT,
  TARGET_NAMING,
  undefinedSymbolSnippet,
  USUAL_TOOLS,
  WARNINGS_OFF,
  WARNINGS_ON,
  withMacrosUsed,
} from '../plan/index.js';
import { VERSION } from '../source/index.js';
import { assignment, list } from './shell-text.js';

const when = (condition: string, line: string): string => `#if ${condition}\n${line}\n#endif\n`;

/** Clang's C++ driver warns of a file named .c. Only GCC and Clang are known well enough for batches. */
const IDENTIFICATION = [
  TARGET_NAMING.body,
  when('defined(__clang__)', 'iffe_family "clang"'),
  when(
    '__GNUC__ >= 5 && !defined(__clang__) && !defined(__INTEL_COMPILER) && !defined(__NVCOMPILER)',
    // With -pipe the assembler starts beside the compiler, which saves a tenth of a run with one job.
    `iffe_family "gcc"\n${when('defined(__linux__)', 'iffe_pipe "-pipe"')}`.trimEnd(),
  ),
  when('defined(__cplusplus) && defined(__clang__)', 'iffe_suffix ".cc"'),
  when('defined(__APPLE__) && defined(__clang__)', 'iffe_is_apple "yes"'),
  when('defined(__ELF__)', 'iffe_is_elf "yes"'),
].join('');

const USUAL = {
  ...Object.fromEntries(Object.entries(FIXED_VARIABLES).filter(([name]) => name !== 'SHELL')),
  ...Object.fromEntries(Object.entries(USUAL_TOOLS).map(([name, [, otherwise]]) => [name, otherwise])),
};

const CONSTANTS: Readonly<Record<string, string>> = {
  iffe_version: VERSION,
  naming: 'plain',
  timeout: '60',
  directories: list(Object.keys(DIRECTORIES)),
  usual_variables: list(Object.keys(USUAL)),
  takes_argument: ` ${[...TAKES_ARGUMENT].join(' ')} `,
  basic_headers: list(BASIC_HEADERS),
  plain_compilers: list(COMPILERS.plain),
  prefixed_compilers: list(COMPILERS.prefixed),
  implied_headers: list(IMPLIED_HEADERS),
  compatibility: withMacrosUsed(COMPATIBILITY_MACROS),
  stdio: withMacrosUsed(DEFAULT_STDIO),
  warnings_off: WARNINGS_OFF,
  warnings_on: WARNINGS_ON,
  main: mainCalling([PROBE_NAME]),
  empty_program: EMPTY_PROGRAM.body,
  undefined_symbol: undefinedSymbolSnippet.body,
  newer_is_error: NEWER_IS_ERROR,
  marked_header_names: list(MARKED_HEADER_NAMES),
  identification: IDENTIFICATION,
};

/** @param names Those that the script mentions. A question's context names a text without its prefix. */
export const constantLines = (names: ReadonlySet<string>): string[] => [
  ...Object.entries(CONSTANTS)
    .filter(([name]) => names.has(`ic_${name}`) || names.has(name))
    .map(([name, value]) => assignment(`ic_${name}`, value)),
  ...Object.entries(DIRECTORIES).map(([name, [value]]) => assignment(`ic_default_${name}`, value)),
  ...Object.entries(USUAL).map(([name, value]) => assignment(`ic_default_${name}`, value)),
];
