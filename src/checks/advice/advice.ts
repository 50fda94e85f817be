import type { Test, Word } from '../../ast/index.js';
import type { Fix } from '../../source/index.js';
import { replacing } from '../edits.js';
import type { Finding, Source } from '../rule.js';

/** What a statement that is wrong was likely meant to be. */
export interface Advice {
  /** It follows the message of the problem, and gives the right form. */
  readonly hint: string;
  readonly edit?: Fix;
  /** It accounts for every word of the statement that is ignored. */
  readonly isWhole?: true;
}

/** It is asked only about a statement that has a problem, so it costs a sound file nothing. */
export type Adviser = (test: Test, source: Source, problem: Finding) => Advice | undefined;

export const writing = (at: Pick<Word, 'range'>, meant: string, why?: string): Advice => ({
  hint: `${why === undefined ? '' : `${why}, so `}write '${meant}'`,
  edit: replacing(at, meant),
});

export function advised<Found extends Finding>(problem: Found, { hint, edit }: Advice): Found {
  const message = `${problem.message.replace(/; did you mean .*/, '')}; ${hint}`;
  return { ...problem, message, suggestion: edit };
}
