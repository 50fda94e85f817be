// The fast way to answer questions: rehearse what the run will ask, answer that in batches and in parallel,
// and hand an outcome over only when the real question matches. See docs/performance.md.
import type { Cursor } from '../interpreter/index.js';
import type { Execution, Outcome, Prober, Question, World } from '../model/index.js';
import { forkState } from '../session/index.js';
import type { State } from '../session/index.js';
import type { Workspace } from '../system/index.js';
import type { Compiler } from '../toolchain/index.js';
import { DryRun } from './dry-run.js';
import type { Checkpoint } from './dry-run.js';
import { FileWatch } from './file-watch.js';
import { JobPlanner } from './jobs.js';
import type { Job } from './jobs.js';
import { Knowledge } from './knowledge.js';
import { NO_POISON } from './poisoned-macros.js';
import { Worker } from './worker.js';

export class Speculator implements Prober {
  private readonly knowledge = new Knowledge();
  private readonly files: FileWatch;
  private readonly worker: Worker;
  private checkpoint: Checkpoint | undefined;
  private queue: Job[] = [];
  private readonly active = new Set<Job | 'program'>();
  /** The queue rests on a guess that was wrong, or stops short of what there is to do. */
  private queueIs: 'current' | 'short' | 'stale' = 'stale';
  /** The question that the run is waiting for. */
  private needed:
    { question: Question; resolve: (outcome: Outcome) => void; reject: (error: unknown) => void } | undefined;
  private scheduling: Promise<void> = Promise.resolve();
  private isScheduled = false;
  private isPaused = false;
  /** A defect of ours in background work, to be thrown in the foreground. */
  private defect: unknown;

  constructor(
    compiler: Compiler,
    workspace: Workspace,
    private readonly real: Pick<World, 'cwd' | 'planTest' | 'environment' | 'readFile'>,
    private readonly jobs: number,
  ) {
    this.files = new FileWatch(workspace);
    this.worker = new Worker(compiler, this.knowledge, this.files, (isSurprise) => {
      if (isSurprise) this.queueIs = 'stale';
      this.deliver();
      this.wake();
    });
  }

  /** Called between steps. */
  mark(cursor: Cursor, state: State): void {
    this.checkpoint = { cursor, state: forkState(state), outcomes: [], executions: [] };
  }

  async ask(question: Question): Promise<Outcome> {
    const outcome = await new Promise<Outcome>((resolve, reject) => {
      this.needed = { question, resolve, reject };
      this.deliver();
      if (this.needed || this.queue.length > 0) this.wake();
    });
    this.checkpoint?.outcomes.push(outcome);
    return outcome;
  }

  private lookUp(question: Question): ReturnType<Knowledge['lookUp']> {
    return this.knowledge.lookUp(question, this.knowledge.predictions.keyOf(question));
  }

  private deliver(): void {
    const { needed, defect } = this;
    const result = needed && this.lookUp(needed.question)?.result;
    if (!needed || !(result ?? defect)) return;
    this.needed = undefined;
    if (result && !(result instanceof Error)) needed.resolve(result);
    else needed.reject(result ?? defect);
  }

  private readonly fail = (error: unknown): void => {
    this.defect = error;
    this.deliver();
  };

  /** Schedules once the run has taken all the answers that are ready, so that it rehearses from further on. */
  private wake(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      this.scheduling = this.scheduling.then(() => this.schedule()).catch(this.fail);
    });
  }

  private async rehearse(checkpoint: Checkpoint): Promise<void> {
    const { knowledge } = this;
    const dryRun = new DryRun(
      this.real,
      {
        consult: (question) => knowledge.consult(question),
        isShared: (question, key) => knowledge.isShared(question, key),
        depth: 4 * this.jobs,
        crossesPrograms: this.files.isUsable,
      },
      checkpoint,
    );
    await dryRun.perform();
    for (const { question } of dryRun.pending) this.files.cover(question);
    this.queue = new JobPlanner(knowledge, dryRun, this.jobs).plan(this.isIdentifying);
    this.queueIs = dryRun.truncated ? 'short' : 'current';
  }

  private get isIdentifying(): boolean {
    return [...this.active].some((job) => job !== 'program' && job.kind === 'identify');
  }

  /** The needed question, if no job has begun on it. */
  private get unstarted(): { question: Question; key: string } | undefined {
    const question = this.needed?.question;
    return question && !this.lookUp(question)
      ? { question, key: this.knowledge.predictions.keyOf(question) }
      : undefined;
  }

  private async schedule(): Promise<void> {
    if (this.isPaused || this.active.size >= this.jobs) return;
    const missing = this.unstarted;
    const isFor = (job: Job): boolean =>
      job.kind === 'identify' || job.pending.some(({ key }) => key === missing?.key);
    const isUnplanned = (): boolean =>
      missing !== undefined && !this.isIdentifying && !this.queue.some(isFor);
    const isSpent = this.queueIs === 'short' && this.queue.length === 0;
    if (this.checkpoint && (this.queueIs === 'stale' || isSpent || isUnplanned()))
      await this.rehearse(this.checkpoint);
    if (this.isPaused) return;
    if (missing && !this.isIdentifying) {
      const index = this.queue.findIndex(isFor);
      const [planned] = index < 0 ? [] : this.queue.splice(index, 1);
      if (planned) this.start(planned);
      // The dryRun can miss the real question, or have it under other definitions.
      if (this.unstarted && !this.isIdentifying) {
        this.start({
          kind: 'alone',
          pending: [{ ...missing, guess: { passed: true }, uncertainCount: 0 }],
          poison: NO_POISON,
        });
      }
    }
    // With one job, nothing is gained by starting what may not be needed.
    for (let job; this.jobs > 1 && this.active.size < this.jobs && (job = this.queue.shift());) {
      if (job.kind === 'identify' || !job.pending.every(({ question }) => this.lookUp(question)))
        this.start(job);
    }
  }

  private start(job: Job): void {
    this.active.add(job);
    void this.worker
      .perform(job)
      .catch(this.fail)
      .finally(() => {
        this.active.delete(job);
        this.wake();
      });
  }

  /** Drops all work so far, because something that it depends on may have changed. */
  forget(): void {
    this.knowledge.forget();
    [this.queue, this.queueIs] = [[], 'stale'];
  }

  /** Work goes on while a program runs, and stands if the program changed no file that matters. */
  async duringProgram(run: () => Promise<Execution>): Promise<Execution> {
    const hasChanged = this.files.mark();
    this.active.add('program');
    this.wake();
    const execution = await run().finally(() => this.active.delete('program'));
    if (hasChanged()) this.forget();
    this.checkpoint?.executions.push(execution);
    this.wake();
    return execution;
  }

  /** A shell can change anything. */
  async duringShell(run: () => Promise<Execution>): Promise<Execution> {
    const wasPaused = this.isPaused;
    this.isPaused = true;
    const execution = await run();
    this.isPaused = wasPaused;
    this.forget();
    this.checkpoint?.executions.push(execution);
    return execution;
  }

  /** While it is off, no new work starts. */
  enable(isOn: boolean): void {
    this.isPaused = !isOn;
  }
}
