// A probe: what it is called, and the method by which it finds its answer.
import * as v from 'valibot';
import { flag, mark, text, texts } from './fields.js';
import type { Infer } from './fields.js';
import { inquiry, snippet } from './snippet-schema.js';

const macro = v.object({
  plain: text,
  /** Under `--config`. */
  config: text,
  /** Under `--autoconf`, where that differs from `--config`. */
  autoconf: v.optional(text),
  /** Under `--autoconf`, a member's name tells how its structure turns out to be declared. */
  byAggregate: v.optional(v.object({ struct: text, union: text, typedef: text })),
});
export type MacroNames = Infer<typeof macro>;

export type Aggregate = keyof NonNullable<MacroNames['byAggregate']>;

const comments = { yes: v.optional(text), no: v.optional(text) };

/** The line that `-v` shows, and the header's comment for each answer. An answer without one is not written. */
const wording = v.object({
  question: text,
  ...comments,
  /** For the method's second way to an answer: `$PACKAGE_OPTIONS` for an option, and the link for a package. */
  otherwise: v.optional(v.object({ question: v.optional(text), ...comments })),
  /** What a failed `need` calls the probe. */
  title: v.optional(text),
});
export type Wording = Infer<typeof wording>;

/** What is defined when the test fails. */
const fallback = v.object({ value: text, comment: text });
export type Fallback = Infer<typeof fallback>;

/** A number, a `"string"` or `<string>`, a name, or an operator with its operands. */
export type Term = string | { readonly operator: string; readonly operands: readonly Term[] };
export const term: v.GenericSchema<unknown, Term> = v.lazy((value) =>
  typeof value === 'string' ? text : v.object({ operator: text, operands: v.array(term) }),
);

const identity = v.object({
  test: text,
  operand: text,
  /** The operand's last part: `st_mode` of `stat.st_mode`. */
  subject: text,
  /** The operand as part of a name: `_st_mode_stat`. It can name the header's guard. */
  stem: text,
  macro,
  /** The answer goes to a macro and a variable, to a variable alone, or nowhere. */
  defines: v.picklist(['macro', 'variable', 'nothing']),
  /** Set if the stem is no C identifier, which `-v` remarks on. */
  oddStem: v.optional(macro),
  /** What a failed `need` calls the operand, such as `the function`. */
  noun: v.optional(text),
  /** The list that the operand joins if the answer is no. */
  listsAbsent: v.optional(text),
  /** Missing only in a plan that an earlier release saved, until that is loaded. */
  wording: v.optional(wording),
  /** Under this option and any that implies it, a no is a 0, since code reads the macro with `#if`. */
  zeroIfAbsent: v.optional(v.picklist(['config', 'autoconf'])),
  /** A later `use extensions` could have turned a no into a yes, which is then worth a warning. */
  seesFeatures: mark,
  /** The header that declares this well-known name. A no without it is worth a warning. */
  needsHeader: v.optional(text),
});
export type ProbeIdentity = Infer<typeof identity>;

const keywordCandidate = v.object({
  word: text,
  macro,
  wording: v.optional(wording),
  /** Compiles if the word is no keyword. */
  snippet,
});
export type KeywordCandidate = Infer<typeof keywordCandidate>;

const compiledAction = v.picklist([
  'preprocess',
  'macro',
  'compile',
  'link',
  'static',
  'execute',
  'output',
  'status',
]);
export type CompiledAction = Infer<typeof compiledAction>;

const block = {
  method: v.literal('block'),
  /** As written, such as `nolink`. */
  name: text,
  inverted: flag,
};
const blockMethod = v.variant('action', [
  v.object({ ...block, action: v.picklist(['cat', 'run', 'cross']), text }),
  v.object({ ...block, action: compiledAction, snippet }),
]);
export type BlockMethod = Infer<typeof blockMethod>;

/** One way to turn a feature on. */
const way = v.object({
  macros: v.record(v.pipe(text, v.regex(/^[A-Za-z_]\w*$/)), text),
  flags: texts,
  libraries: texts,
});
export type Way = Infer<typeof way>;

/** If the snippet draws `message` with `preamble` ahead of it, the flag is tried again, with this `trial`. */
const retry = v.object({ preamble: text, message: text, trial: texts });
export type FlagRetry = Infer<typeof retry>;

const method = v.variant('method', [
  v.object({
    method: v.literal('checks'),
    inquiry,
    /** Asked first: if its snippet passes, its inquiry replaces the other. */
    variant: v.optional(
      v.object({ question: text, snippet, usually: v.optional(v.literal('fail')), inquiry }),
    ),
    fallback: v.optional(fallback),
    /** Under `--config` the default macro has the opposite sense. */
    configInverts: mark,
  }),
  v.object({
    method: v.literal('keyword'),
    candidates: v.array(keywordCandidate),
    fallback: v.optional(fallback),
  }),
  v.object({ method: v.literal('header'), header: text, snippet }),
  v.object({ method: v.literal('native'), form: v.picklist(['lcl', 'nxt']), header: text, snippet }),
  v.object({ method: v.literal('first-header') }),
  // Copies the marked lines of the preprocessed snippet.
  v.object({ method: v.literal('extract'), question: text, snippet }),
  // Describes what the operand, or the prereq words, expand to.
  v.object({ method: v.literal('shape'), snippet }),
  v.object({ method: v.literal('command') }),
  v.object({ method: v.literal('path'), fallback: v.optional(text) }),
  v.object({
    method: v.literal('option'),
    /** `enable_name` or `with_name`, which also says which options it follows. */
    variable: v.optional(text),
    byDefault: mark,
    /** Any other default. It may hold slots. */
    default: v.optional(text),
  }),
  v.object({ method: v.literal('tool'), variable: text, candidates: texts }),
  // Holds if the snippet builds with `trial`, which stands for `words`, and draws no new complaint.
  v.object({ method: v.literal('flag'), words: texts, trial: texts, snippet, retry: v.optional(retry) }),
  // Asks pkg-config. `lists` starts the names of the package's own lists.
  v.object({ method: v.literal('package'), requirement: text, lists: v.optional(text) }),
  v.object({ method: v.literal('runnable') }),
  // Takes the first way in which the snippet builds; without a snippet, the first.
  v.object({
    method: v.literal('setup'),
    feature: text,
    snippet: v.optional(snippet),
    ways: v.array(way),
    /** Macros that templates list beside those of the ways, and that stay undefined. */
    unneeded: v.optional(texts),
  }),
  v.object({ method: v.literal('expression'), text, tree: term }),
  v.object({ method: v.literal('file') }),
  v.object({ method: v.literal('echo') }),
  v.object({ method: v.literal('guard') }),
  v.object({ method: v.literal('constant'), holds: v.optional(flag) }),
  blockMethod,
]);
export type Method = Infer<typeof method>;

export const probe = v.intersect([identity, method]);
export type Probe = ProbeIdentity & Method;
