import type { Outcome, Question } from '../model/index.js';
import type { Glance } from './glance.js';
import type { PoisonedMacros } from './poisoned-macros.js';

/** A question that the run will ask if the guesses before it are right. */
export interface PendingProbe {
  readonly question: Question;
  readonly key: string;
  readonly guess: Outcome;
  /** How many of the dry run's uncertain macros come before it. */
  readonly uncertainCount: number;
  /** The question before it, which fails if this one compiles: see rivals.ts. */
  readonly rival?: PendingProbe;
}

/** Work for one core. All but `identify` and `alone` are named for their file in batches/. */
export interface Job {
  readonly kind: 'identify' | 'alone' | 'look-up' | 'bodies' | 'files' | 'headers' | 'flags';
  readonly pending: readonly PendingProbe[];
  readonly poison: PoisonedMacros;
  /** What an identification looks at besides. */
  readonly glance?: Glance;
}
