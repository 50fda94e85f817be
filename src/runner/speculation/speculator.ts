// Answers the real run's questions, mostly from work that was done ahead. While the run waits in `ask`, the
// speculator makes a dry run to learn the coming questions, plans jobs for them, and keeps the cores busy with those
// jobs. An outcome is handed over only if it is of the very question that the run asks. See docs/architecture.md.
import type { Cursor } from '../interpreter/index.js';
import type { Outcome, Prober, Question } from '../model/index.js';
import { forkState } from '../session/index.js';
import type { State } from '../session/index.js';
import type { Builder } from '../toolchain/index.js';
import { withDecisiveArgs } from './batches/flags.js';
import { dryRun } from './dry-run.js';
import type { Checkpoint, Outside } from './dry-run.js';
import { planFirstJobs } from './first-jobs.js';
import type { Job, PendingProbe } from './job.js';
import { Knowledge } from './knowledge.js';
import { planJobs } from './planner.js';
import { NO_POISON } from './poisoned-macros.js';
import { nextAction } from './scheduler.js';
import type { SchedulerState } from './scheduler.js';
import { Worker } from './worker.js';

export interface SpeculatorSetup {
  readonly compiler: Builder;
  readonly outside: Outside;
  /** Gives the question that the real run would put in place of this one. */
  readonly adapt: (question: Question) => Question;
  readonly slots: number;
  /** Have the builds list the headers that they read. */
  readonly listsIncludes: boolean;
}

/** The question that the real run is waiting for. */
interface Awaited {
  readonly question: Question;
  readonly key: string;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: unknown) => void;
}

/** A dry run stops after this many unbatched questions a core: enough to get past the blocks of a typical file. */
const LONE_QUESTIONS_PER_SLOT = 12;

export class Speculator implements Prober {
  private readonly knowledge: Knowledge;
  private readonly worker: Worker;
  private readonly running = new Set<Job>();
  /** The real run's own state, which changes within a step too. */
  private state: State | undefined;
  private checkpoint: Checkpoint | undefined;
  private planned: Pick<SchedulerState, 'queue' | 'queueIs'> = { queue: [], queueIs: 'stale' };
  private awaited: Awaited | undefined;
  /** The rounds of scheduling, chained so that they never overlap. At most one is waiting to begin. */
  private rounds: Promise<void> = Promise.resolve();
  private isRoundDue = false;
  private isPaused = false;
  /** An unexpected exception from a job. It is thrown from `ask`, where the run can report it. */
  private defect: unknown;

  constructor(private readonly setup: SpeculatorSetup) {
    this.knowledge = new Knowledge(setup.outside.cwd);
    this.worker = new Worker(setup, this.knowledge, (isSurprise) => {
      if (isSurprise) this.planned = { ...this.planned, queueIs: 'stale' };
      this.deliver();
      this.wake();
    });
  }

  /** Notes where the real run stands, for dry runs to start from. It is called between steps. */
  mark(cursor: Cursor, state: State): void {
    this.state = state;
    this.checkpoint = { cursor, state: forkState(state) };
  }

  ask(asked: Question): Promise<Outcome> {
    const question = this.state ? withDecisiveArgs(asked, this.state.settings) : asked;
    return new Promise((resolve, reject) => {
      this.awaited = { question, key: this.knowledge.keys.whole(question), resolve, reject };
      this.deliver();
      if (this.awaited || this.planned.queue.length > 0) this.wake();
    });
  }

  private deliver(): void {
    const { awaited, defect } = this;
    const result = awaited && this.knowledge.lookUp(awaited.question, awaited.key)?.result;
    if (!awaited || !(result ?? defect)) return;
    this.awaited = undefined;
    if (result && !(result instanceof Error)) awaited.resolve(result);
    else awaited.reject(result ?? defect);
  }

  private readonly fail = (error: unknown): void => {
    this.defect = error;
    this.deliver();
  };

  /**
   * Asks for a round of scheduling. The run first takes the answers that are ready, so that a dry run starts further
   * on.
   */
  private wake(): void {
    if (this.isRoundDue) return;
    this.isRoundDue = true;
    setImmediate(() => {
      this.isRoundDue = false;
      this.rounds = this.rounds.then(() => this.schedule()).catch(this.fail);
    });
  }

  private get isIdentifying(): boolean {
    return [...this.running].some((job) => job.kind === 'identify');
  }

  private schedulerState(hasPlanned: boolean): SchedulerState {
    const { awaited, knowledge } = this;
    return {
      ...this.planned,
      slots: this.isPaused ? 0 : this.setup.slots,
      running: this.running.size,
      isIdentifying: this.isIdentifying,
      awaitsFlags: ({ pending }) =>
        pending.some(({ trials }) =>
          trials.some(({ question, key }) => !knowledge.lookUp(question, key)?.result),
        ),
      mayPlan: !hasPlanned && this.checkpoint !== undefined,
      unstarted: awaited && !knowledge.lookUp(awaited.question, awaited.key) ? awaited.key : undefined,
    };
  }

  private async schedule(): Promise<void> {
    for (let hasPlanned = false; ;) {
      const action = nextAction(this.schedulerState(hasPlanned));
      if (action.kind === 'wait') return;
      if (action.kind === 'start') this.start(action.job);
      else if (action.kind === 'start-awaited') this.startAwaited();
      else {
        hasPlanned = true;
        await this.plan();
      }
    }
  }

  private async plan(): Promise<void> {
    const { knowledge, checkpoint } = this;
    const { outside, adapt, slots } = this.setup;
    if (!checkpoint) return;
    // The queue is marked current before the dry run, so that a surprise during it leaves the mark stale.
    this.planned = { queue: [], queueIs: 'current' };
    const findings = await dryRun(checkpoint, {
      outside,
      adapt,
      knowledge,
      loneQuestions: LONE_QUESTIONS_PER_SLOT * slots,
    });
    if (!this.checkpoint) return;
    const queueIs = this.planned.queueIs === 'stale' ? 'stale' : findings.isTruncated ? 'short' : 'current';
    const queue =
      planFirstJobs(findings, knowledge, this.isIdentifying) ?? planJobs(findings, knowledge, slots);
    this.planned = { queue, queueIs };
  }

  private startAwaited(): void {
    if (!this.awaited) return;
    const { question, key } = this.awaited;
    const pending = [{ question, key, guess: this.knowledge.guess(question), trials: [], uncertainCount: 0 }];
    this.start({ kind: 'alone', pending, poison: NO_POISON });
  }

  private start(job: Job): void {
    this.planned = { ...this.planned, queue: this.planned.queue.filter((other) => other !== job) };
    const isNeeded = ({ question, key }: PendingProbe): boolean => !this.knowledge.lookUp(question, key);
    if (job.kind !== 'identify' && !job.pending.some(isNeeded)) return;
    this.running.add(job);
    void this.worker
      .perform(job)
      .catch(this.fail)
      .finally(() => {
        this.running.delete(job);
        this.wake();
      });
  }

  /** Drops all work so far, because something that it depends on may have changed. It resumes at the next step. */
  forget(): void {
    this.knowledge.forget();
    this.checkpoint = undefined;
    this.planned = { queue: [], queueIs: 'stale' };
  }

  /** Turns working ahead on or off. Jobs that have started still finish. */
  enable(isOn: boolean): void {
    this.isPaused = !isOn;
  }
}
