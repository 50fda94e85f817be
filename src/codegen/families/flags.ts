// Tests on what a build passes to the compiler: flag, ldflag and pkg.
import { groupFlags, toIdentifier, UNIT_SNIPPET } from '../../plan/index.js';
import type { FlagRetry, Method, Snippet } from '../../plan/index.js';
import type { Family, Subject, TestKind } from './family.js';

/**
 * The program that `ldflag` links. A hardening flag needs its runtime only where code gives it something to guard: a
 * buffer, a checked copy, signed arithmetic or an indirect call. A target with no C library has to link this too, so
 * `strcpy` is called only under _FORTIFY_SOURCE.
 */
const GUARDED_PROGRAM = `#ifdef __clang__
 #pragma clang diagnostic ignored "-Weverything"
#endif
#if defined(_FORTIFY_SOURCE) && __STDC_HOSTED__
#include <string.h>
#endif
extern void (*volatile iffe_call)(char *);
void (*volatile iffe_call)(char *);
int main(int iffe_count, char **iffe_words);
int main(int iffe_count, char **iffe_words) {
  char iffe_buffer[16];
  iffe_buffer[0] = iffe_words[0][0];
#if defined(_FORTIFY_SOURCE) && __STDC_HOSTED__
  strcpy(iffe_buffer, iffe_words[0]);
#endif
  iffe_call(iffe_buffer);
  return iffe_buffer[0] * iffe_count;
}
#if defined(__MINGW32__) && defined(UNICODE)
int wmain(int iffe_count, __WCHAR_TYPE__ **iffe_words);
int wmain(int iffe_count, __WCHAR_TYPE__ **iffe_words) { return iffe_count + !iffe_words; }
#endif
`;

/** The sources on which a flag is tried. They draw no warning, so any complaint is about the flag. */
const TRIALS: Readonly<Record<'compile' | 'link', Snippet>> = {
  compile: UNIT_SNIPPET,
  link: { stage: 'link', context: [], body: GUARDED_PROGRAM },
};

/** GCC takes any `-Wno-x` in silence, so the warning that it turns off is tried in its place. */
function warningTrial(flag: string): string[] {
  const opposite = flag.replace('-Wno-', '-W');
  // GCC objects to a format warning unless -Wformat is on.
  const format = /^-Wno-(?:error=)?format-/.test(flag) ? ['-Wformat'] : [];
  // These warnings are turned on only with a limit in bytes.
  if (/^-Wno-(?:[a-z-]*larger-than|stack-usage)$/.test(flag)) return [`${opposite}=65536`, flag];
  // Some forms, such as one with a level, can be turned on and yet not off.
  return [...format, opposite, ...(/^-Wno-(?!error=)(?:error-|.*=)/.test(flag) ? [flag] : [])];
}

function trialOf(words: readonly string[], stage: keyof typeof TRIALS): string[] {
  const [flag = '', ...rest] = words;
  if (flag.startsWith('-Wno-')) return [...warningTrial(flag), ...rest];
  // Fortifying takes effect only in optimised code, which the build may have though the probes do not.
  return stage === 'link' && words.join().includes('_FORTIFY_SOURCE') ? ['-O2', ...words] : [...words];
}

const TINY_C_MARK = 'iffe_finds_tiny_c';

/** TinyCC ignores unknown flags in silence unless it is asked. The indent keeps GCC's -Wtraditional quiet. */
export const retryForTinyC = (trial: readonly string[]): FlagRetry => ({
  preamble: `#ifdef __TINYC__\n #warning ${TINY_C_MARK}\n#endif\n`,
  message: `: #warning ${TINY_C_MARK}`,
  trial: ['-Wunsupported', ...trial],
});

/** An operand is a flag, and after a line end its argument. */
const wordsOf = (operand: string): string[] => operand.split('\n');

function splitFlag(operand: string): Subject {
  const name = toIdentifier(operand.replace(/^[-+]+/, ''));
  return { operand: wordsOf(operand).join(' '), prefix: '', name, stem: `_${name}`, words: wordsOf(operand) };
}

const flagTest = (test: string, stage: keyof typeof TRIALS, summary: string, example: string): TestKind => ({
  summary,
  example,
  joinOperands: (words) => groupFlags(words).map((flag) => flag.join('\n')),
  split: splitFlag,
  problem: (operand) =>
    /^[-+]./.test(operand) ? undefined : `'${operand}' is no flag; each word here is a flag to try`,
  configName: (stem) => `HAVE_${test.toUpperCase()}${stem}`,
  method: ({ words = [] }) => ({
    method: 'flag',
    words,
    trial: trialOf(words, stage),
    snippet: TRIALS[stage],
  }),
});

const PACKAGE = /^(\w[\w.+-]*)(?:([<>]=?|!?=)(\w[\w.+~:-]*))?$/;

function splitPackage(operand: string): Subject {
  const name = PACKAGE.exec(operand)?.[1] ?? operand;
  return { operand, prefix: '', name, stem: `_${toIdentifier(name)}` };
}

function packageMethod({ operand, name }: Subject): Method {
  const [, , comparison, version] = PACKAGE.exec(operand) ?? [];
  return { method: 'package', requirement: comparison ? `${name} ${comparison} ${version}` : name };
}

export const PACKAGE_FORM = 'expected name or name>=version, without spaces';

export const flagTests: Family = {
  flag: flagTest(
    'flag',
    'compile',
    'Does the compiler take each of these flags without any complaint?',
    'flag -Wall -Wshadow',
  ),
  ldflag: flagTest(
    'ldflag',
    'link',
    'Does the link take each of these flags without any complaint?',
    'ldflag -Wl,--as-needed',
  ),
  pkg: {
    summary: "Does pkg-config have this package? Its flags and libraries are the statement's prereqs.",
    example: 'pkg zlib>=1.2',
    split: splitPackage,
    problem: (operand) => (PACKAGE.test(operand) ? undefined : `'${operand}': ${PACKAGE_FORM}`),
    method: packageMethod,
  },
};
