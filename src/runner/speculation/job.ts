// The units of work ahead: a dry run finds pending probes, the planner groups them into jobs, and a worker does a
// job.
import type { Outcome, Question } from '../model/index.js';
import type { PoisonedMacros } from './poisoned-macros.js';

/** A question that the run will ask if the guesses before it are right. */
export interface PendingProbe {
  readonly question: Question;
  /** Equal for questions that differ at most in the earlier answers that they define. */
  readonly key: string;
  readonly guess: Outcome;
  /** How many of the dry run's guessed macros (`DryRunFindings.uncertain`) were defined before this question. */
  readonly uncertainCount: number;
  /** The trials of the flags in its command that were kept on a guess. */
  readonly trials: readonly Trial[];
}

/** A question about a flag. */
export type Trial = Pick<PendingProbe, 'question' | 'key'>;

/**
 * Work for one core. `identify` finds out which toolchain this is, and `alone` builds one question. The other kinds
 * are named for their files in batches/.
 */
export interface Job {
  readonly kind: 'identify' | 'alone' | 'look-up' | 'libraries' | 'bodies' | 'files' | 'headers' | 'flags';
  readonly pending: readonly PendingProbe[];
  readonly poison: PoisonedMacros;
}
