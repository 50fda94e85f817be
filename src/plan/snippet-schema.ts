// The C that a probe compiles, and decision trees of it.
import * as v from 'valibot';
import { count, mark, text, texts } from './fields.js';
import type { Infer } from './fields.js';

export const snippet = v.object({
  stage: v.picklist(['preprocess', 'compile', 'link', 'run']),
  /** The slots that the runner fills ahead of the body, in order. */
  context: v.array(
    v.picklist(['compatibility', 'features', 'stdio', 'types', 'definitions', 'hidden', 'headers']),
  ),
  body: text,
  /** Set if the body is the user's, and starts on this line. */
  line: v.optional(count),
  /** The names that the `hidden` slot undefines. */
  hidden: v.optional(texts),
  /** Standard headers that follow those of the `headers` slot. */
  includes: v.optional(texts),
  flags: v.optional(texts),
  /** Replaces the statement's libraries. */
  libraries: v.optional(texts),
  /**
   * Bodies with the same label cannot affect each other, and may share a file. Such a body defines
   * `int iffe_probe(void)`, starts each name of its own with `iffe_probe`, and leaves `main` to the runner.
   * One labelled `self-contained` declares no other name.
   */
  batch: v.optional(text),
  /** The body puts a number in the object file: see measurement.ts. */
  measures: mark,
  /** The body only includes this header; or at the preprocess stage, only looks for it. */
  header: v.optional(text),
});
export type Snippet = Infer<typeof snippet>;
export type Stage = Snippet['stage'];
export type Slot = Snippet['context'][number];

/** The index of a later check, an answer, or a no with a comment of its own. */
const next = v.union([count, v.picklist(['yes', 'no']), v.object({ no: text })]);
export type Next = Infer<typeof next>;

const check = v.object({
  snippet,
  pass: next,
  fail: next,
  /** Replaces `fail` when the snippet compiles but does not link. */
  unlinked: v.optional(next),
  /**
   * A function whose call is linked to confirm or overrule the check. After a failed link, that finds a function
   * which the headers define or hide behind a macro. After a compile that finds a macro, it finds out whether the
   * macro calls an absent function.
   */
  calls: v.optional(text),
  /** Its failure only rules out another reading of the operand, and so is not the reason for a no. */
  onlyChooses: mark,
  /** Replaces the inquiry's comment when this check leads to a yes. */
  yes: v.optional(text),
  /** A guess for speculation, where that is not `pass`. It never changes an answer. */
  usually: v.optional(v.picklist(['fail', 'unlinked'])),
});
export type Check = Infer<typeof check>;

const decisionTree = v.object({
  /** What `-v` shows. */
  question: text,
  checks: v.array(check),
  /** Where to start when prereq headers are present, if not at the first check. */
  startWithHeaders: v.optional(count),
  /** Start there too once feature-test macros are kept. Either start gives the same answer. */
  isExtension: mark,
  /** The comment for each answer. An answer without one is not written. */
  yes: text,
  no: v.optional(text),
});
export type Inquiry = Infer<typeof decisionTree>;

function leadsForward({ checks, startWithHeaders = 0 }: Inquiry): boolean {
  return (
    startWithHeaders < checks.length &&
    checks.every(({ pass, fail, unlinked }, index) =>
      [pass, fail, unlinked].every(
        (target) => typeof target !== 'number' || (target > index && target < checks.length),
      ),
    )
  );
}

export const inquiry = v.pipe(
  decisionTree,
  v.check((value) => leadsForward(value), 'each check must lead to an answer or to a later check'),
);
