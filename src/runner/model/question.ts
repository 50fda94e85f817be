// The narrow interface between what a plan means and how its probes get answered.
import { endingOf, lineDirective, undefLines } from '../../plan/index.js';
import type { Snippet } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import type { Definitions } from './definitions.js';

/** Stands where the snippet's hidden names are undefined. */
export const HIDDEN = Symbol('hidden');

export type ContextPart = string | Definitions | typeof HIDDEN;

/** One C file, and how far to build it. */
export interface Question extends Omit<Snippet, 'context' | 'includes'> {
  readonly at: Place;
  /** The compiler and the flags that every probe gets. */
  readonly compiler: readonly string[];
  readonly flags: readonly string[];
  readonly libraries: readonly string[];
  readonly context: readonly ContextPart[];
  /** The part of the context that options supply. If it does not compile, nothing can. */
  readonly prelude: string;
  /** Keep the preprocessor's output, with or without line markers. */
  readonly capture?: 'text' | 'marked';
  /** Its flags are themselves in question, so their rejection is an ordinary no. */
  readonly optional?: true;
  /** It is itself a control, which a sound compiler fails. */
  readonly mustFail?: true;
  /** A guess for working ahead. */
  readonly usually?: 'fail' | 'unlinked';
  /** The snippet is the user's, whose own flags decide what a warning means. */
  readonly isUsers: boolean;
}

export interface Outcome {
  readonly passed: boolean;
  /** It compiled, but did not link. */
  readonly unlinked?: boolean;
  /** What the compiler said, if this outcome comes from compiling the question by itself. */
  readonly messages?: string;
  /** The preprocessor's output, or the number that the snippet measures. */
  readonly output?: string;
  /** The path of the program, at the run stage. */
  readonly program?: string;
}

export interface Prober {
  ask(question: Question): Promise<Outcome>;
}

function contextText(part: ContextPart, { hidden = [] }: Question): string {
  return part === HIDDEN ? undefLines(hidden) : part.toString();
}

/** Makes the compiler's messages name the user's lines, or for a built-in snippet the statement's line. */
function locatedBody({ at, body, line }: Question): string {
  if (line !== undefined) return lineDirective(line, at.file) + body;
  const here = lineDirective(at.line, at.file);
  return body.replace(/^(?=.)(?!#(?:if|else|endif|define))/gm, () => here);
}

export function sourceOf(question: Question): string {
  const context = question.context.map((part) => contextText(part, question));
  return context.join('') + locatedBody(question) + endingOf(question);
}
