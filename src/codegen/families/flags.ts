// Tests on what a build passes to the compiler: flag, ldflag and pkg.
import { groupFlags, toIdentifier } from '../../plan/index.js';
import type { Method, Snippet } from '../../plan/index.js';
import type { Family, Subject, TestKind } from './family.js';

/** No warning fires on these. */
const TRIALS: Readonly<Record<'compile' | 'link', Snippet>> = {
  compile: { stage: 'compile', context: [], body: 'extern int iffe_unit;\n' },
  link: { stage: 'link', context: [], body: 'int main(void);\nint main(void) { return 0; }\n' },
};

/** GCC takes any `-Wno-x` in silence, and objects to a format warning unless `-Wformat` is on. */
function trialOf(words: readonly string[]): string[] {
  const [flag = '', ...rest] = words;
  if (!flag.startsWith('-Wno-')) return [...words];
  const needsFormat = /^-Wno-(?:error=)?format-/.test(flag);
  return [...(needsFormat ? ['-Wformat'] : []), flag.replace('-Wno-', '-W'), ...rest];
}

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
  method: ({ words = [] }) => ({ method: 'flag', words, trial: trialOf(words), snippet: TRIALS[stage] }),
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
