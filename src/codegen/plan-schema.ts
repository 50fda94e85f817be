// Checks that JSON is a plan. The annotations make the compiler hold each schema to its type in plan.ts.
import * as v from 'valibot';
import { describeError, IffeError, limits } from '../source/index.js';
import { optionNames, options, valueProblem } from './options.js';
import { PLAN_VERSION } from './plan.js';
import type { Inquiry, Plan, Probe, Step, Term } from './plan.js';

/** Built on first use, which keeps it out of the start-up of commands that load no plan. */
function planSchema(): v.GenericSchema<unknown, Plan> {
  const text = v.string();
  const texts = v.array(text);
  const flag = v.boolean();
  const mark = v.optional(v.literal(true));
  const count = v.pipe(v.number(), v.integer(), v.minValue(0));
  const at = v.object({ file: text, line: count, column: count });
  const macro = v.object({ plain: text, config: text });
  const script = v.object({ text, line: count });
  const fallback = v.optional(v.object({ value: text, comment: text }));
  const setting = { option: v.picklist(optionNames), value: text };

  const snippet = v.object({
    stage: v.picklist(['preprocess', 'compile', 'link', 'run']),
    context: v.array(
      v.picklist(['compatibility', 'features', 'stdio', 'types', 'definitions', 'hidden', 'headers']),
    ),
    body: text,
    line: v.optional(count),
    hidden: v.optional(texts),
    includes: v.optional(texts),
    flags: v.optional(texts),
    libraries: v.optional(texts),
    batch: v.optional(text),
    measures: mark,
    header: v.optional(text),
  });

  const next = v.union([count, v.picklist(['yes', 'no']), v.object({ no: text })]);
  const usually = v.optional(v.picklist(['fail', 'unlinked']));
  const inquiry: v.GenericSchema<unknown, Inquiry> = v.pipe(
    v.object({
      question: text,
      checks: v.array(v.object({ snippet, pass: next, fail: next, unlinked: v.optional(next), usually })),
      startWithHeaders: v.optional(count),
      yes: text,
      no: v.optional(text),
    }),
    v.check((value) => leadsForward(value), 'each check must lead to an answer or to a later check'),
  );

  const term: v.GenericSchema<unknown, Term> = v.lazy((value) =>
    typeof value === 'string' ? text : v.object({ operator: text, operands: v.array(term) }),
  );

  const identity = {
    test: text,
    operand: text,
    subject: text,
    stem: text,
    macro,
    defines: v.picklist(['macro', 'variable', 'nothing']),
    oddStem: v.optional(macro),
  };
  const method = <const Name extends string>(
    name: Name,
  ): typeof identity & { method: v.LiteralSchema<Name, undefined> } => ({
    ...identity,
    method: v.literal(name),
  });
  const block = { ...method('block'), name: text, inverted: flag };
  const probe: v.GenericSchema<unknown, Probe> = v.variant('method', [
    v.object({
      ...method('checks'),
      inquiry,
      variant: v.optional(
        v.object({ question: text, snippet, usually: v.optional(v.literal('fail')), inquiry }),
      ),
      fallback,
      configInverts: mark,
    }),
    v.object({
      ...method('keyword'),
      candidates: v.array(v.object({ word: text, macro, snippet })),
      fallback,
    }),
    v.object({ ...method('header'), header: text, snippet }),
    v.object({ ...method('native'), form: v.picklist(['lcl', 'nxt']), header: text, snippet }),
    v.object({ ...method('extract'), question: text, snippet }),
    v.object({ ...method('shape'), snippet }),
    v.object({ ...method('path'), fallback: v.optional(text) }),
    v.object({ ...method('expression'), text, tree: term }),
    v.object({ ...method('constant'), holds: v.optional(flag) }),
    v.object({
      ...identity,
      method: v.picklist(['first-header', 'command', 'option', 'file', 'echo', 'guard']),
    }),
    v.variant('action', [
      v.object({ ...block, action: v.picklist(['cat', 'run', 'cross']), text }),
      v.object({
        ...block,
        action: v.picklist([
          'preprocess',
          'macro',
          'compile',
          'link',
          'static',
          'execute',
          'output',
          'status',
        ]),
        snippet,
      }),
    ]),
  ]);

  const frame = {
    negated: flag,
    silenced: flag,
    name: v.optional(text),
    note: v.optional(text),
    yes: v.optional(text),
    no: v.optional(text),
    pass: v.optional(script),
    fail: v.optional(script),
  };
  const attempts = v.array(v.object({ flags: texts, libraries: texts, files: texts, words: texts }));
  const request = v.object({
    ...frame,
    tests: texts,
    operands: texts,
    prereqs: texts,
    groups: v.array(texts),
    default: v.optional(texts),
    formula: v.optional(v.object({ text, tree: term })),
    source: v.optional(v.object({ text, line: count, name: text })),
  });
  const test = v.variant('kind', [
    v.object({ kind: v.literal('test'), at, ...frame, warnings: texts, attempts, probes: v.array(probe) }),
    v.object({ kind: v.literal('deferred'), at, request }),
  ]);

  const steps: v.GenericSchema<unknown, Step[]> = v.array(v.lazy(() => step));
  const step: v.GenericSchema<unknown, Step> = v.pipe(
    v.variant('kind', [
      test,
      v.object({
        kind: v.literal('if'),
        at,
        branches: v.array(v.object({ condition: test, steps })),
        otherwise: steps,
      }),
      v.object({ kind: v.literal('input'), at, file: text, steps: v.optional(steps) }),
      v.object({ kind: v.literal('set'), at, ...setting }),
      v.object({ kind: v.literal('open'), at }),
      v.object({ kind: v.literal('warning'), at, message: text }),
      v.object({
        kind: v.literal('inc'),
        at,
        file: text,
        pattern: v.optional(text),
        ignored: texts,
        optional: mark,
      }),
      v.object({ kind: v.literal('ref'), at, prereqs: texts }),
      v.object({ kind: v.literal('print'), at, text, shared: flag }),
      v.object({
        kind: v.literal('supply'),
        at,
        question: text,
        snippet,
        when: v.picklist(['pass', 'fail']),
        text,
      }),
      v.object({ kind: v.literal('include'), at, headers: texts, written: flag }),
      v.object({ kind: v.literal('version'), at, name: text, release: text }),
      v.object({ kind: v.literal('api'), at, name: text, releases: texts, symbols: texts }),
    ]),
    v.check((value) => value.kind !== 'set' || hasValidValue(value), 'the option cannot have this value'),
  );

  const validSetting = v.pipe(
    v.object(setting),
    v.check((value) => hasValidValue(value), 'the option cannot have this value'),
  );
  return v.object({ version: v.literal(PLAN_VERSION), options: v.array(validSetting), steps });
}

const hasValidValue = ({ option, value }: Plan['options'][number]): boolean =>
  valueProblem(options[option], value) === undefined;

function leadsForward({ checks, startWithHeaders = 0 }: Inquiry): boolean {
  return (
    startWithHeaders < checks.length &&
    checks.every(({ pass, fail, unlinked }, index) =>
      [pass, fail, unlinked].every(
        (next) => typeof next !== 'number' || (next > index && next < checks.length),
      ),
    )
  );
}

/** @param name What to call the plan in an error. */
export function validatePlan(name: string, value: unknown): Plan {
  const version =
    typeof value === 'object' && value !== null && 'version' in value ? value.version : undefined;
  if (typeof version === 'number' && version > PLAN_VERSION) {
    throw new IffeError(
      `${name}: error: this plan has version ${version}, and needs a later iffe; this one reads version ${PLAN_VERSION}`,
    );
  }
  try {
    const result = v.safeParse(planSchema(), value, { abortEarly: true });
    if (result.success) return result.output;
    const [issue] = result.issues;
    throw new IffeError(
      `${name}: error: not a valid plan: at ${v.getDotPath(issue) ?? 'the top'}: ${issue.message}`,
    );
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new IffeError(`${name}: error: this plan is nested deeper than the limit of ${limits.nesting}`);
  }
}

export function parsePlan(name: string, json: string): Plan {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new IffeError(`${name}: error: not a valid plan: ${describeError(error)}`);
  }
  return validatePlan(name, value);
}
