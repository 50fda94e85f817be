// The fixed pieces of C that surround a snippet's body, which codegen and the runner have to agree on.
import type { Slot, Snippet } from './snippet-schema.js';

const byCondition = (
  condition: string,
  macros: Readonly<Record<string, readonly [string, string]>>,
): string => {
  const lines = (side: 0 | 1): string =>
    Object.entries(macros)
      .map(([name, values]) => `#define ${`${name} ${values[side]}`.trimEnd()}\n`)
      .join('');
  return `#if ${condition}\n${lines(0)}#else\n${lines(1)}#endif\n`;
};

/** The manuals promise these macros to every probe, so that one block can serve K&R C, ISO C and C++. */
export const COMPATIBILITY_MACROS =
  '#define _NIL_(x) ((x)0)\n' +
  byCondition('defined(__cplusplus)', { _BEGIN_EXTERNS_: ['extern "C" {', ''], _END_EXTERNS_: ['}', ''] }) +
  byCondition('!defined(__STDC__) && !defined(__cplusplus) && !defined(c_plusplus)', {
    _STD_: ['0', '1'],
    _VOID_: ['char', 'void'],
    '_ARG_(x)': ['()', 'x'],
  });

/**
 * The `stdio` slot's default. It allows for a freestanding target, which has no stdio.h. `NOTE` writes to descriptor
 * 9, which under -v is a test program's standard error.
 */
export const DEFAULT_STDIO = `#ifndef __has_include
#include <stdio.h>
#else
#if __has_include(<stdio.h>)
#include <stdio.h>
#endif
#endif
#define NOTE(text) ((void)(write(9, " ", 1) > 0 && write(9, text, strlen(text)) >= 0 && write(9, " ...", 4) > 0))
`;

export const PRELUDE: readonly Slot[] = ['compatibility', 'features', 'stdio'];

/** The function that a batchable body defines, and the prefix of its other names. */
export const PROBE_NAME = 'iffe_probe';

export const includeLines = (headers: readonly string[]): string =>
  headers.map((header) => `#include <${header}>\n`).join('');

export const undefLines = (names: readonly string[]): string =>
  names.map((name) => `#undef ${name}\n`).join('');

export function lineDirective(line: number, file: string): string {
  return `#line ${line} "${file.replace(/["\\]/g, '\\$&').replaceAll('\n', ' ')}"\n`;
}

/** Ends a file of batchable bodies. The volatile table keeps optimisers from dropping them, with no call that a target may lack. */
export function mainCalling(probes: readonly string[]): string {
  return `#undef main
int (*volatile iffe_table[])(void) = { ${probes.join(', ')} };
int main(int iffe_count, char **iffe_words) { return !iffe_table[iffe_count - 1] + !iffe_words; }
`;
}

/** What follows the body when it is alone in its file. Some targets can compile a function, and yet no `main`. */
export function endingOf({ batch, stage }: Pick<Snippet, 'batch' | 'stage'>): string {
  return batch !== undefined && (stage === 'link' || stage === 'run') ? mainCalling([PROBE_NAME]) : '';
}

/** The headers that tests include unasked. */
export const IMPLIED_HEADERS = [
  'sys/types.h',
  'time.h',
  'sys/time.h',
  'sys/times.h',
  'stddef.h',
  'stdlib.h',
  'unistd.h',
];

/** Some projects shadow these with headers that compile only later in their build, so existing is enough. */
export const BASIC_HEADERS = ['sys/types.h', 'limits.h', 'stdio.h', 'unistd.h'];

export function headerSnippet(header: string, context: readonly Slot[]): Snippet {
  const include = includeLines([header]);
  if (!BASIC_HEADERS.includes(header)) {
    return { stage: 'compile', context, body: `${include}extern int iffe_unit;\n`, header };
  }
  const lookUp = `#if !__has_include(<${header}>)\n#error ${header} is not found\n#endif\n`;
  return {
    stage: 'preprocess',
    context: [],
    body: `#ifdef __has_include\n${lookUp}#else\n${include}#endif\n`,
    header,
  };
}

/** Links if the command's libraries exist. */
export const EMPTY_PROGRAM: Snippet = {
  stage: 'link',
  context: [],
  body: 'int main(void);\nint main(void) { return 0; }\n',
};

/** The least that compiles. No warning fires on it. */
export const UNIT_SNIPPET: Snippet = { stage: 'compile', context: [], body: 'extern int iffe_unit;\n' };

/** The snippet of `run file.c`, whose text is read only when the run gets there. */
export const programSnippet = (body: string): Snippet => ({
  stage: 'run',
  context: [...PRELUDE, 'definitions', 'headers'],
  body,
  line: 1,
});

/** The function of a batchable body. */
export function probeFunction(statements: string): string {
  return `int ${PROBE_NAME}(void) { ${statements} return 0; }\n`;
}

/** The batch label of bodies that declare nothing but names of their own. */
export const SELF_CONTAINED = 'self-contained';

export const withFlags = (snippet: Snippet, flags: readonly string[]): Snippet =>
  flags.length === 0 ? snippet : { ...snippet, flags: [...(snippet.flags ?? []), ...flags] };

/** A body that passes only under a preprocessor condition. */
export function provided(condition: string, body: string): string {
  return `#if ${condition}\n${body}#else\n#error not ${condition}\n#endif\n`;
}

/** -Wtraditional wants a pragma indented. */
const forClang = (...pragmas: string[]): string =>
  `#ifdef __clang__\n${pragmas.map((pragma) => ` #pragma clang diagnostic ${pragma}\n`).join('')}#endif\n`;

/** Our text ahead of a user's block stands between these, since the user's flags may make any warning an error. */
export const WARNINGS_OFF = forClang('push', 'ignored "-Weverything"');
export const WARNINGS_ON = forClang('pop');

/** Tests each macro after its definition, which counts as using it under -Wunused-macros. */
export const withMacrosUsed = (text: string): string =>
  text.replace(/^[ \t]*#[ \t]*define[ \t]+(\w+)(?:.*\\\n)*.*\n/gm, '$&#ifdef $1\n#endif\n');
