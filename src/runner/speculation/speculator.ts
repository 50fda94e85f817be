// The fast way to answer questions: find by a dry run what the run will ask, answer that in batches and in
// parallel, and hand an outcome over only when the real question matches. See docs/architecture.md.
import type { Cursor } from '../interpreter/index.js';
import type { Execution, Outcome, Prober, Question } from '../model/index.js';
import { forkState } from '../session/index.js';
import type { State } from '../session/index.js';
import type { Builder } from '../toolchain/index.js';
import { dryRun } from './dry-run.js';
import type { Checkpoint, Outside } from './dry-run.js';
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

interface Awaited {
  readonly question: Question;
  readonly key: string;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: unknown) => void;
}

/** Enough to reach past the blocks of a configure step to its later lists. */
const LONE_QUESTIONS_PER_SLOT = 12;

export class Speculator implements Prober {
  private readonly knowledge: Knowledge;
  private readonly worker: Worker;
  private readonly running = new Set<Job>();
  private checkpoint: Checkpoint | undefined;
  private planned: Pick<SchedulerState, 'queue' | 'queueIs'> = { queue: [], queueIs: 'stale' };
  private awaited: Awaited | undefined;
  /** Rounds of scheduling follow one another, and one that has not begun serves all who ask for it. */
  private rounds: Promise<void> = Promise.resolve();
  private isRoundDue = false;
  private isPaused = false;
  /** A defect of ours in background work, to be thrown in the foreground. */
  private defect: unknown;

  constructor(private readonly setup: SpeculatorSetup) {
    this.knowledge = new Knowledge(setup.outside.cwd);
    this.worker = new Worker(setup, this.knowledge, (isSurprise) => {
      if (isSurprise) this.planned = { ...this.planned, queueIs: 'stale' };
      this.deliver();
      this.wake();
    });
  }

  /** Called between steps. */
  mark(cursor: Cursor, state: State): void {
    this.checkpoint = { cursor, state: forkState(state) };
  }

  ask(question: Question): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.awaited = { question, key: this.knowledge.keyOf(question), resolve, reject };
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

  /** Schedules once the run has taken all the answers that are ready, so that a dry run starts further on. */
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
    // News that comes while the dry run waits for a query makes the queue stale again.
    this.planned = { queue: [], queueIs: 'current' };
    const findings = await dryRun(checkpoint, {
      outside,
      adapt,
      knowledge,
      isIdentifying: this.isIdentifying,
      loneQuestions: LONE_QUESTIONS_PER_SLOT * slots,
    });
    if (!this.checkpoint) return;
    const isStale = this.planned.queueIs === 'stale' || findings.hasGuessedReply;
    if (findings.hasGuessedReply) this.wake();
    const queueIs = isStale ? 'stale' : findings.isTruncated ? 'short' : 'current';
    this.planned = { queue: planJobs(findings, knowledge, slots, this.isIdentifying), queueIs };
  }

  private startAwaited(): void {
    if (!this.awaited) return;
    const { question, key } = this.awaited;
    const pending = [{ question, key, guess: this.knowledge.guess(question), uncertainCount: 0 }];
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

  /** Runs a test program or a shell block. Either can change any header or library, so no earlier work survives it. */
  async pauseFor(run: () => Promise<Execution>): Promise<Execution> {
    const wasPaused = this.isPaused;
    this.isPaused = true;
    const execution = await run();
    this.isPaused = wasPaused;
    this.forget();
    return execution;
  }

  /** While it is off, no new work starts. */
  enable(isOn: boolean): void {
    this.isPaused = !isOn;
  }
}
