// Decides what a free core does next. It is a pure function, and speculator.ts carries out its decisions. The
// question that the real run is waiting for comes first, and then the queue of jobs in order.
import type { Job } from './job.js';

export interface SchedulerState {
  /** How many jobs may run at once. */
  readonly slots: number;
  readonly running: number;
  /** Most jobs depend on which toolchain this is, so the run waits for that. */
  readonly isIdentifying: boolean;
  readonly queue: readonly Job[];
  /** `short` if the last dry run stopped at a limit; `stale` if it rests on a guess that was wrong. */
  readonly queueIs: 'current' | 'short' | 'stale';
  /** Whether a job's command has a flag that is still on trial. */
  readonly awaitsFlags: (job: Job) => boolean;
  /** A dry run is allowed: there is a checkpoint to start from, and this round of scheduling has not made one yet. */
  readonly mayPlan: boolean;
  /** The key of the question that the run is waiting for, if no job has begun on it. */
  readonly unstarted: string | undefined;
}

export type Action =
  | { readonly kind: 'wait' }
  /** Make a dry run, and a new queue from it. */
  | { readonly kind: 'plan' }
  | { readonly kind: 'start'; readonly job: Job }
  /** Compile the awaited question by itself: a dry run can miss it, or have it under other definitions. */
  | { readonly kind: 'start-awaited' };

export function nextAction(state: SchedulerState): Action {
  const { slots, running, isIdentifying, queue, queueIs, mayPlan, awaitsFlags } = state;
  if (running >= slots) return { kind: 'wait' };
  const awaited = isIdentifying ? undefined : state.unstarted;
  const awaitedJob =
    awaited === undefined
      ? undefined
      : queue.find(({ kind, pending }) => kind === 'identify' || pending.some(({ key }) => key === awaited));
  const isSpent = queueIs === 'short' && queue.length === 0;
  if (mayPlan && (queueIs === 'stale' || isSpent || (awaited !== undefined && !awaitedJob)))
    return { kind: 'plan' };
  if (awaitedJob) return { kind: 'start', job: awaitedJob };
  if (awaited !== undefined) return { kind: 'start-awaited' };
  // With one slot, nothing is gained by starting what may not be needed.
  if (slots === 1) return { kind: 'wait' };
  // A refused flag fails every build that has it, so only another trial is risked on one. That saves half of the starts
  // of the benchmark's configure step.
  const next =
    queue.find((job) => !awaitsFlags(job)) ?? queue.find(({ pending }) => pending[0]?.question.trial);
  return next ? { kind: 'start', job: next } : { kind: 'wait' };
}
