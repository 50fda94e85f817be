// A saved plan opens in every later release, so a version is never dropped. See docs/plan.md.
import type { Plan, Setting, Step, TestRequest, TestStep } from './plan-schema.js';
import type { Probe } from './probe-schema.js';
import { mentionsTarget } from './targets.js';
import { forEachStep } from './walk.js';

const VERSION_1_OPTIONS = new Set(
  [
    'all cc config cross runner assume timeout debug nodebug define nodefine explicit exclude features input',
    'include library name-value nooptimize optimize output out package pragma prototyped noprototyped regress',
    'shell static stdio undef verbose',
  ].flatMap((line) => line.split(' ')),
);

/** With a source block, each of these words is the user's own test, as it is in version 1. */
export const isVersion2Test = (test: string): boolean =>
  /^(?:decl|flag|ldflag|pkg|os|cpu|endian|align|runnable|extensions|largefile|threads|replace)$/.test(test);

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
export function needOfVersion2({ options, steps }: Omit<Plan, 'version'>): string | undefined {
  let found = options.map(newOption).find(Boolean);
  forEachStep(steps, (step) => (found ??= newInStep(step)));
  return found;
}

/** Gives a plan the lowest version that can express it. */
export function versioned(plan: Omit<Plan, 'version'>): Plan {
  return { version: needOfVersion2(plan) === undefined ? 1 : 2, ...plan };
}
