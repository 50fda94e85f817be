// Adds to a planned test whatever else can be decided ahead of a run, so that no back end has to know a test by its
// name. Plans that were saved without these fields go through this pass when they are loaded.
import { autoconfSpelling, headerNeededBy, isLaterTest, toIdentifier } from '../../plan/index.js';
import type { MacroNames, Probe, TestStep } from '../../plan/index.js';
import type { TestKind } from '../families/family.js';
import { retryForTinyC } from '../families/flags.js';
import { testKindOf } from '../families/index.js';
import { keywordWording, titleOf, wordingOf } from './wording.js';

/** A name that the statement gives, or one in capitals, is the same under every option. */
function withAutoconfNames(probe: Probe, kind: TestKind | undefined): MacroNames {
  const { macro } = probe;
  if (probe.method === 'block' || macro.plain === macro.config) return macro;
  if (probe.method === 'header') return { ...macro, autoconf: `HAVE_${autoconfSpelling(probe.header)}` };
  return { ...macro, ...kind?.autoconfNames?.(probe) };
}

function describeProbe(probe: Probe, step: TestStep): Probe {
  const kind = probe.method === 'block' ? undefined : testKindOf(probe.test, false);
  const needsHeader = kind && headerNeededBy(probe);
  const described = {
    ...probe,
    macro: withAutoconfNames(probe, kind),
    wording: {
      ...wordingOf(probe, step),
      ...(step.verb && step.verb !== 'use' && { title: titleOf(probe) }),
    },
    ...(kind?.zeroIfAbsent && step.name === undefined && { zeroIfAbsent: kind.zeroIfAbsent }),
    ...(kind?.seesFeatures && { seesFeatures: true as const }),
    ...(needsHeader && { needsHeader }),
  };
  if (described.method === 'flag') return { ...described, retry: retryForTinyC(described.trial) };
  if (described.method === 'option')
    return { ...described, variable: `${kind?.optionPrefix}_${toIdentifier(probe.operand)}` };
  if (described.method === 'package')
    return { ...described, lists: toIdentifier(probe.subject).toUpperCase() };
  if (described.method !== 'keyword') return described;
  return {
    ...described,
    candidates: described.candidates.map((each) => ({ ...each, wording: keywordWording(each.word) })),
  };
}

export function describeTest(step: TestStep): TestStep {
  const { name, negated, probes } = step;
  // `if ! os windows` must not define `_os_windows`. The tests of plan version 1 do invert their macros there, for
  // compatibility.
  const keepsSense =
    negated &&
    name === undefined &&
    probes.every(({ test, method }) => method !== 'block' && isLaterTest(test));
  return {
    ...step,
    ...(keepsSense && { keepsSense }),
    probes: probes.map((probe) => describeProbe(probe, step)),
  };
}
