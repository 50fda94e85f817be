import type { Test, Word } from '../../ast/index.js';
import type { Fix } from '../../source/index.js';
import { replacing } from '../edits.js';
import type { Finding, Source } from '../rule.js';

/** A guess at what a wrong statement was meant to be. */
export interface Advice {
  /** The words that are added to the problem's message, such as "write 'endif'". */
  readonly hint: string;
  readonly edit?: Fix;
  /** Set if the hint also explains the statement's other problems of the same rule, which are then dropped. */
  readonly isWhole?: true;
}

/** An adviser is called only for a statement that has a problem, so it costs a correct file nothing. */
export type Adviser = (test: Test, source: Source, problem: Finding) => Advice | undefined;

export const writing = (at: Pick<Word, 'range'>, meant: string, why?: string): Advice => ({
  hint: `${why === undefined ? '' : `${why}, so `}write '${meant}'`,
  edit: replacing(at, meant),
});

export function advised<Found extends Finding>(problem: Found, { hint, edit }: Advice): Found {
  const message = `${problem.message.replace(/; did you mean .*/, '')}; ${hint}`;
  return { ...problem, message, suggestion: edit };
}
