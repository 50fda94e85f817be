// Tests on what the compiler builds for: os, cpu, endian and runnable.
import { SELF_CONTAINED, targetNames, otherTargetThan } from '../../plan/index.js';
import type { Method, TargetTrait } from '../../plan/index.js';
import { closest, didYouMean } from '../../source/index.js';
import { withoutOperand } from './family.js';
import type { Family, TestKind } from './family.js';

/** What other tools call the same targets. */
const OTHER_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    darwin: 'macos macosx osx mac apple ios',
    windows: 'win32 win64 mingw mingw32',
    sunos: 'solaris illumos',
    gnu: 'hurd',
    x86_64: 'amd64 x64',
    x86: 'i386 i486 i586 i686',
    aarch64: 'arm64',
    ppc: 'powerpc',
    ppc64: 'powerpc64 ppc64le',
    parisc: 'hppa',
  }).flatMap(([name, others]) => others.split(' ').map((other) => [other, name] as const)),
);

/** The likeliest target. It only steers the work done ahead, and never changes an answer. */
const USUAL = ['linux', 'x86_64', 'little'];

function unknownName(trait: TargetTrait, operand: string): string | undefined {
  const names = targetNames[trait];
  if (names.includes(operand)) return undefined;
  const other = OTHER_NAMES.get(operand.toLowerCase());
  const meant = other !== undefined && names.includes(other) ? other : closest(operand, names);
  return `'${operand}' is no known name${didYouMean(meant) || `; the names are ${names.join(', ')}`}`;
}

function traitMethod(trait: TargetTrait, name: string, phrase: string): Method {
  const body = `#if ${otherTargetThan(trait, name)}\n#error not ${phrase}\n#endif\n`;
  const snippet = { stage: 'preprocess', context: [], body, batch: SELF_CONTAINED } as const;
  const usually = USUAL.includes(name) ? undefined : 'fail';
  return {
    method: 'checks',
    inquiry: {
      question: `is the target ${phrase}`,
      checks: [{ snippet, pass: 'yes', fail: 'no', usually }],
      yes: `the target is ${phrase}`,
      no: `the target is not ${phrase}`,
    },
  };
}

const NOUNS = { os: 'the system', cpu: 'the processor', endian: 'the byte order' };

const traitTest = (trait: TargetTrait, summary: string, example: string, suffix = ''): TestKind => ({
  noun: NOUNS[trait],
  summary,
  example,
  operandNames: targetNames[trait],
  problem: (operand) => unknownName(trait, operand),
  configName: (stem) => `HAVE_${trait.toUpperCase()}${stem}`,
  method: ({ operand }) => traitMethod(trait, operand, operand + suffix),
});

export const targetTests: Family = {
  os: traitTest('os', "Is this the target's system? The variable IFFE_OS holds its name.", 'os linux,darwin'),
  cpu: traitTest(
    'cpu',
    "Is this the target's processor family? The variable IFFE_CPU holds its name.",
    'cpu x86_64,aarch64',
  ),
  endian: {
    ...traitTest('endian', "Is this the target's byte order: big or little?", 'endian big', '-endian'),
    autoconfNames: ({ operand }) => (operand === 'big' ? { autoconf: 'WORDS_BIGENDIAN' } : undefined),
  },
  runnable: withoutOperand('runnable', {
    summary: 'Can test programs be executed, directly or through a runner?',
    example: 'if runnable',
    method: () => ({ method: 'runnable' }),
  }),
};
