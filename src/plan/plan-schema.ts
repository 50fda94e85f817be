// The plan: everything that a run does, as plain JSON. Its types follow from this schema. See docs/plan.md.
import * as v from 'valibot';
import type { Place } from '../source/index.js';
import { at, count, flag, mark, text, texts } from './fields.js';
import type { Infer } from './fields.js';
import { optionNames, options, valueProblem } from './options.js';
import { probe, term } from './probe-schema.js';
import { snippet } from './snippet-schema.js';

/** See versions.ts for what each adds. */
export const PLAN_VERSIONS = [1, 2, 3] as const;

const settingFields = v.object({
  option: v.picklist(optionNames),
  /** A flag's value is empty. */
  value: text,
});
export type Setting = Infer<typeof settingFields>;

const hasValidValue = ({ option, value }: Setting): boolean =>
  valueProblem(options[option], value) === undefined;
const INVALID_VALUE = 'the option cannot have this value';

/** Text from a block, and the line of its file on which it starts. */
const script = v.object({ text, line: count });
export type Script = Infer<typeof script>;

/**
 * Each verb keeps the flags and libraries that make a test succeed. If the test fails, `need` stops the run, and so
 * does `want` unless its option is auto.
 */
const verb = v.picklist(['use', 'need', 'want']);

/** The variables of the options that a `want` follows. */
const wantedBy = v.optional(texts);

const identifier = v.pipe(text, v.regex(/^[A-Za-z_]\w*$/));

/** What a test statement says besides its probes and prereqs. */
const frame = {
  verb: v.optional(verb),
  wantedBy,
  negated: flag,
  /** Written with a `-` that stops it from defining macros. */
  silenced: flag,
  /** The macro name that the statement gives with `name =`. */
  name: v.optional(text),
  note: v.optional(text),
  yes: v.optional(text),
  no: v.optional(text),
  pass: v.optional(script),
  fail: v.optional(script),
};

/** One prereq group, with the shared prereqs. */
const attempt = v.object({
  flags: texts,
  libraries: texts,
  /** The libraries in order with those of the flags that act on them, such as `-Wl,--start-group`, if any do. */
  linkLine: v.optional(texts),
  /** Headers, and other paths, which only `run` and `one` use. */
  files: texts,
  /** Directories for `pth`; text for `sym` and `run`. */
  words: texts,
});
export type Attempt = Infer<typeof attempt>;

const testStep = v.object({
  kind: v.literal('test'),
  at,
  ...frame,
  /** As a condition, its `!` inverts only the result, and no macro. */
  keepsSense: mark,
  warnings: texts,
  /** All probes run under each attempt, until none fails. */
  attempts: v.array(attempt),
  /** The words of each attempt, if any holds a `$name` slot. A run fills and sorts them in place of `attempts`. */
  slottedAttempts: v.optional(v.array(texts)),
  probes: v.array(probe),
});
export type TestStep = Infer<typeof testStep>;

const request = v.object({
  ...frame,
  tests: texts,
  operands: texts,
  prereqs: texts,
  groups: v.array(texts),
  default: v.optional(texts),
  formula: v.optional(v.object({ text, tree: term })),
  /** The source block, by the name that it was written with. */
  source: v.optional(v.object({ ...script.entries, name: text })),
});
export type TestRequest = Infer<typeof request>;

/**
 * A test whose words hold `$name` slots. If only its prereqs do, it is `planned` all the same, and the request is there
 * for the programs that read plans without that field. Otherwise its probes are known only once the slots are filled.
 */
const deferredStep = v.object({ kind: v.literal('deferred'), at, request, planned: v.optional(testStep) });
export type DeferredStep = Infer<typeof deferredStep>;

const simpleStep = v.variant('kind', [
  v.object({ kind: v.literal('set'), at, ...settingFields.entries }),
  // Starts the header, if it has a name by now.
  v.object({ kind: v.literal('open'), at }),
  v.object({ kind: v.literal('warning'), at, message: text }),
  v.object({
    kind: v.literal('inc'),
    at,
    file: text,
    pattern: v.optional(text),
    ignored: texts,
    /** A missing file is no error. */
    optional: mark,
  }),
  v.object({ kind: v.literal('ref'), at, prereqs: texts }),
  // Like `ref`, and the flags and libraries also join the build's lists. With `need`, an absent header or library
  // stops the run.
  v.object({
    kind: v.literal('use'),
    at,
    verb,
    wantedBy,
    prereqs: texts,
    note: v.optional(text),
  }),
  v.object({ kind: v.literal('add'), at, list: text, words: texts }),
  v.object({
    kind: v.literal('project'),
    at,
    strings: v.record(identifier, text),
    sourceDirectory: text,
    /** Empty if a template is the header. */
    header: v.optional(text),
    /** The file names its header, so a template on the command line does not replace it. */
    isHeaderNamed: mark,
    /** A later `set` chooses the compiler: outright, or from the environment. */
    choosesCompiler: v.optional(v.picklist(['cc', 'env'])),
  }),
  // An implied default is that of CFLAGS, and holds only if the compiler takes it.
  v.object({ kind: v.literal('default'), at, name: identifier, words: texts, isImplied: mark }),
  v.object({ kind: v.literal('string'), at, name: identifier, words: texts }),
  v.object({ kind: v.literal('mkdir'), at, directories: texts }),
  // Ends the branch of some options. Each that is auto becomes yes or no.
  v.object({ kind: v.literal('settle'), at, variables: texts }),
  // The file's own diagnostic, whose text may hold slots.
  v.object({ kind: v.literal('message'), at, severity: v.picklist(['error', 'warning']), text }),
  // Writes a line; `shared` lines are part of later probes too.
  v.object({ kind: v.literal('print'), at, text, shared: flag }),
  // Writes and shares `text` if the snippet's outcome is `when`.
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
]);
export type SimpleStep = Infer<typeof simpleStep>;

// TypeScript infers no type that holds itself, so the two steps that hold steps are spelt out. The annotation
// of `step` holds their schemas to these types.

export interface IfStep {
  readonly kind: 'if';
  readonly at: Place;
  readonly branches: readonly PlanBranch[];
  readonly otherwise: readonly Step[];
}

export interface PlanBranch {
  readonly condition: TestStep | DeferredStep;
  readonly steps: readonly Step[];
}

/** The statements of a file. `steps` is missing if the file can only be read once the run gets here. */
export interface InputStep {
  readonly kind: 'input';
  readonly at: Place;
  /** `-` for standard input. */
  readonly file: string;
  readonly steps?: readonly Step[];
}

export type Step = TestStep | DeferredStep | IfStep | InputStep | SimpleStep;

const condition = v.variant('kind', [testStep, deferredStep]);
const steps: v.GenericSchema<unknown, Step[]> = v.array(v.lazy(() => step));
const step: v.GenericSchema<unknown, Step> = v.pipe(
  v.variant('kind', [
    condition,
    v.object({
      kind: v.literal('if'),
      at,
      branches: v.array(v.object({ condition, steps })),
      otherwise: steps,
    }),
    v.object({ kind: v.literal('input'), at, file: text, steps: v.optional(steps) }),
    simpleStep,
  ]),
  v.check((value) => value.kind !== 'set' || hasValidValue(value), INVALID_VALUE),
);

export const planSchema = v.object({
  version: v.picklist(PLAN_VERSIONS),
  /** From the command line. They apply before the first step. */
  options: v.array(
    v.pipe(
      settingFields,
      v.check((value) => hasValidValue(value), INVALID_VALUE),
    ),
  ),
  steps,
});
export type Plan = Infer<typeof planSchema>;
