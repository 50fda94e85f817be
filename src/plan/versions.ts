// A saved plan opens in every later release, so a version is never dropped. See docs/plan.md.
import type { Plan, Setting, Step, TestRequest, TestStep } from './plan-schema.js';
import type { Probe } from './probe-schema.js';
import { STANDARD_LISTS } from './project.js';
import { slotNames } from './slots.js';
import { mentionsTarget } from './targets.js';
import { forEachStep, listsIn } from './walk.js';

const VERSION_1_OPTIONS = new Set(
  [
    'all cc config cross runner assume timeout debug nodebug define nodefine explicit exclude features input',
    'include library name-value nooptimize optimize output out package pragma prototyped noprototyped regress',
    'shell static stdio undef verbose',
  ].flatMap((line) => line.split(' ')),
);

const isVersion2Test = (test: string): boolean =>
  /^(?:decl|flag|ldflag|pkg|os|cpu|endian|align|runnable|extensions|largefile|threads|replace)$/.test(test);

/**
 * Whether a test word came after version 1. With a source block such a word is still the user's own test, as it was
 * then.
 */
export const isLaterTest = (test: string): boolean => isVersion2Test(test) || /^(?:with|tool)$/.test(test);

const newOption = ({ option }: Setting): string | undefined =>
  VERSION_1_OPTIONS.has(option) ? undefined : `the option ${option}`;

const readsTarget = (...texts: (string | undefined)[]): string | undefined =>
  texts.some((text) => text && mentionsTarget(text)) ? 'IFFE_OS or IFFE_CPU' : undefined;

function newInProbe(probe: Probe): string | undefined {
  if (probe.method === 'option' && probe.byDefault) return 'a default for opt';
  if (probe.method === 'expression') return readsTarget(probe.text);
  if (probe.method === 'block') return probe.action === 'run' ? readsTarget(probe.text) : undefined;
  const isNew = isVersion2Test(probe.test) || /^(?:flag|package|runnable|setup)$/.test(probe.method);
  return isNew ? `the test ${probe.test}` : undefined;
}

const newInFrame = ({ verb, pass, fail }: TestStep | TestRequest): string | undefined =>
  verb ?? readsTarget(pass?.text, fail?.text);

function newInRequest(request: TestRequest): string | undefined {
  const { tests, operands, prereqs, groups, formula, source } = request;
  const test = source ? undefined : tests.find(isVersion2Test);
  if (test !== undefined) return `the test ${test}`;
  if (!source && tests.includes('opt') && request.default?.join() === 'yes') return 'a default for opt';
  const script = source?.name.includes('run') ? source.text : undefined;
  return readsTarget([tests, operands, prereqs, ...groups].join(), formula?.text, script);
}

function newInStep(step: Step): string | undefined {
  switch (step.kind) {
    case 'test':
      return (
        newInFrame(step) ??
        step.probes.map(newInProbe).find(Boolean) ??
        readsTarget(step.slottedAttempts?.join())
      );
    case 'deferred':
      return newInFrame(step.request) ?? newInRequest(step.request);
    case 'set':
      return newOption(step);
    case 'use':
    case 'add':
      return step.kind;
    case 'message':
      return step.severity;
    case 'ref':
      return readsTarget(...step.prereqs);
    case 'include':
      return readsTarget(...step.headers);
    case 'inc':
      return readsTarget(step.file);
    default:
      return undefined;
  }
}

/** The first thing in a plan that version 1 cannot express. */
function needOfVersion2({ options, steps }: Omit<Plan, 'version'>): string | undefined {
  let found = options.map(newOption).find(Boolean);
  forEachStep(steps, (step) => (found ??= newInStep(step)));
  return found;
}

const optionOfVersion3 = ({ option, value }: Setting): string | undefined =>
  /^with(?:out)?$/.test(option) || (option === 'enable' && value.includes('='))
    ? `the option ${option} ${value}`
    : undefined;

function stepOfVersion3(step: Step): string | undefined {
  if (step.kind === 'set') return optionOfVersion3(step);
  if (/^(?:project|default|string|mkdir|settle)$/.test(step.kind)) return `the step ${step.kind}`;
  const frame = step.kind === 'deferred' ? step.request : step;
  if ('verb' in frame && frame.verb === 'want') return 'want';
  if (step.kind === 'deferred')
    return step.request.source
      ? undefined
      : step.request.tests.find((test) => isLaterTest(test) && !isVersion2Test(test));
  const isNew = (probe: Probe): boolean =>
    probe.method === 'tool' ||
    (probe.method === 'option' && (probe.default !== undefined || probe.test === 'with'));
  return step.kind === 'test' ? step.probes.find(isNew)?.test : undefined;
}

function needOfVersion3({ options, steps }: Omit<Plan, 'version'>): string | undefined {
  let found = options.map(optionOfVersion3).find(Boolean);
  forEachStep(steps, (step) => (found ??= stepOfVersion3(step)));
  return found;
}

/** The first thing in a plan that its own version cannot express, and the version that can. */
export function excessOf(plan: Plan): { need: string; version: number } | undefined {
  const [third, second] = [
    plan.version < 3 && needOfVersion3(plan),
    plan.version < 2 && needOfVersion2(plan),
  ];
  return third ? { need: third, version: 3 } : second ? { need: second, version: 2 } : undefined;
}

/** The names that a step reads, as `$name` or in an expression. */
function namesReadBy(step: Step): string[] {
  if (step.kind === 'add') return step.words.flatMap(slotNames);
  if (step.kind === 'use' || step.kind === 'ref') return step.prereqs.flatMap(slotNames);
  if (step.kind === 'message') return slotNames(step.text);
  if (step.kind === 'deferred') return slotNames(step.request.operands.join(' '));
  if (step.kind !== 'test') return [];
  const expressions = step.probes.flatMap(
    (probe) => (probe.method === 'expression' && probe.text.match(/\benable_\w+/g)) || [],
  );
  return [...expressions, ...(step.slottedAttempts ?? []).flat().flatMap(slotNames)];
}

/**
 * Whether the steps read a list or an option's variable. An earlier release would take it for unset, so a new plan
 * gets version 3. A saved plan of a lower version may still read one, so `excessOf` does not ask this.
 */
function readsNewVariable(steps: readonly Step[]): boolean {
  const { added, ofPackages } = listsIn(steps);
  const [made, read] = [new Set([...STANDARD_LISTS, ...added, ...ofPackages]), new Set<string>()];
  forEachStep(steps, (step) => {
    for (const name of namesReadBy(step)) read.add(name);
    for (const probe of step.kind === 'test' ? step.probes : [])
      if (probe.method === 'option') made.add(probe.variable ?? '');
  });
  return [...read].some((name) => made.has(name));
}

/** Gives a plan the lowest version that can express it. */
export function versioned(plan: Omit<Plan, 'version'>): Plan {
  const isThird = needOfVersion3(plan) !== undefined || readsNewVariable(plan.steps);
  return { version: isThird ? 3 : needOfVersion2(plan) === undefined ? 1 : 2, ...plan };
}
