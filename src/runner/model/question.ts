// The narrow interface between what a plan means and how its probes get answered.
import {
  EMPTY_PROGRAM,
  endingOf,
  lineDirective,
  undefLines,
  WARNINGS_OFF,
  WARNINGS_ON,
  withMacrosUsed,
} from '../../plan/index.js';
import type { Snippet } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import type { CompilerArgs } from './compiler-args.js';
import { Definitions } from './definitions.js';

/** Marks the place in a context where each name in the snippet's `hidden` gets an `#undef`. */
export const HIDDEN = Symbol('hidden');

export type ContextPart = string | Definitions | typeof HIDDEN;

/** One C file, and how far to build it. */
export interface Question extends Omit<Snippet, 'context' | 'includes' | 'flags' | 'libraries'> {
  readonly at: Place;
  readonly args: CompilerArgs;
  /** The part of `args` that every probe gets. */
  readonly commonArgs: CompilerArgs;
  readonly context: readonly ContextPart[];
  /** The part of the context that is not itself in question. If it does not compile, nothing can. */
  readonly prelude: readonly string[];
  /** Keep the preprocessor's output, with or without line markers. */
  readonly capture?: 'text' | 'marked';
  /** Its own flags may be rejected, and that is an ordinary no. */
  readonly optional?: true;
  /** A flag to add as it stands. The question passes only if the toolchain takes it without any complaint. */
  readonly trial?: readonly string[];
  /**
   * The question tests the toolchain itself, so a failed link is an expected answer, and no sign of a broken
   * compiler.
   */
  readonly mustFail?: true;
  /** The likely outcome, if that is not a pass. It only steers the work done ahead, and never changes an answer. */
  readonly usually?: 'fail' | 'unlinked';
  /** The snippet is the user's, whose own flags decide what a warning means. */
  readonly isUsers: boolean;
}

export interface Outcome {
  readonly passed: boolean;
  /** It compiled, but did not link. */
  readonly unlinked?: boolean;
  /** What the toolchain said about this question. */
  readonly messages?: string;
  /** It failed in a build that was otherwise sound, so the fault is its own. */
  readonly isSingledOut?: boolean;
  /** The preprocessor's output, or the number that the snippet measures. */
  readonly output?: string;
  /** The path of the program, at the run stage. */
  readonly program?: string;
  /** The headers that its build read, if the compiler was asked to list them. */
  readonly included?: readonly string[];
  /** What was built in place of the question, such as one without a standard header that the target lacks. */
  readonly substitute?: Question;
  /** The outcome for each architecture, if there are several. */
  readonly slices?: readonly Outcome[];
}

export interface Prober {
  ask(question: Question): Promise<Outcome>;
}

export const isEmptyProgram = ({ body, stage, trial }: Question): boolean =>
  body === EMPTY_PROGRAM.body && stage === 'link' && !trial;

export const definitionsOf = ({ context }: Question): Definitions | undefined =>
  context.find((part) => part instanceof Definitions);

/** Our text ahead of a user's block must draw no warning, since the user's flags may make that an error. */
export function withoutWarnings(text: string): string {
  return text === '' ? text : WARNINGS_OFF + withMacrosUsed(text) + WARNINGS_ON;
}

function contextText({ context, hidden = [], isUsers }: Question): string {
  const texts = context.map((part) => (part === HIDDEN ? undefLines(hidden) : part.toString()));
  // The prereq headers, which follow the definitions, are the user's own.
  const end = isUsers ? context.findIndex((part) => part instanceof Definitions) + 1 : 0;
  return withoutWarnings(texts.slice(0, end).join('')) + texts.slice(end).join('');
}

/** Makes the compiler's messages name the user's lines, or for a built-in snippet the statement's line. */
function locatedBody({ at, body, line }: Question): string {
  if (line !== undefined) return lineDirective(line, at.file) + body;
  const here = lineDirective(at.line, at.file);
  return body.replace(/^(?=.)(?!#(?:if|else|endif|define))/gm, () => here);
}

export function sourceOf(question: Question): string {
  return contextText(question) + locatedBody(question) + endingOf(question);
}
