// Carries out one job, and files what it finds.
import { IffeError } from '../../source/index.js';
import type { Outcome, Question } from '../model/index.js';
import { identify, locatedErrors, showsPoison } from '../toolchain/index.js';
import type { Compiler, Identification } from '../toolchain/index.js';
import { Batch, BATCH_FLAGS, PoisonHit } from './batch.js';
import type { Item } from './batch.js';
import type { FileWatch } from './file-watch.js';
import type { Job } from './jobs.js';
import type { Knowledge } from './knowledge.js';
import { namesIn } from './poisoned-macros.js';
import { macrosRead } from './unused-macros.js';

const NOTHING_FOUND: Identification = { dialect: 'unknown', found: new Map(), includeDirectories: [] };

export class Worker {
  /** @param onNews Called whenever something is filed; a surprise is what the dry run did not guess. */
  constructor(
    private readonly compiler: Compiler,
    private readonly knowledge: Knowledge,
    private readonly files: FileWatch,
    private readonly onNews: (isSurprise: boolean) => void,
  ) {}

  private async identification({ pending }: Job): Promise<void> {
    const questions = pending.map(({ question }) => question);
    const [first] = questions;
    if (!first) return;
    const take = this.knowledge.expectIdentification(questions);
    const headers = [...new Set(questions.flatMap(({ header }) => header ?? []))];
    const like = headers.length > 0 ? first : { ...first, flags: [] };
    // A fault here will recur, and be reported, when a question is compiled plainly.
    const result = await identify(this.compiler, like, headers).catch(() => NOTHING_FOUND);
    this.files.watch(result.includeDirectories);
    take(result);
    this.onNews(true);
  }

  /** A failure under poison counts only if it shows a cause other than the poison. */
  private async solveAlone({ poison }: Job, { question, settle }: Item): Promise<void> {
    const outcome = await this.compiler.ask(poison.apply(question));
    const { passed, unlinked, messages = '' } = outcome;
    if (poison.names.size > 0 && showsPoison(messages)) throw new PoisonHit(messages);
    if (poison.names.size === 0 || passed || unlinked || locatedErrors(messages).length > 0) settle(outcome);
  }

  private async solveBatch({ poison }: Job, first: Question, items: readonly Item[]): Promise<void> {
    const dialect = this.knowledge.dialectOf(first) ?? 'unknown';
    const shared = poison.apply({ ...first, flags: [...first.flags, ...BATCH_FLAGS[dialect]] });
    const questions = items.map(({ question }) => question);
    const read =
      poison.audited.size > 0 ? await macrosRead(this.compiler, shared, questions, [...poison.audited]) : [];
    for (const name of read) this.knowledge.readMacros.add(name);
    if (read.length > 0) throw new PoisonHit(read.join(' '));
    return new Batch(this.compiler, shared).solve(items);
  }

  private solve(job: Job, items: readonly Item[]): Promise<void> | undefined {
    const [first] = items;
    if (!first) return undefined;
    if (job.kind === 'alone') return this.solveAlone(job, first);
    return job.kind === 'headers'
      ? this.knowledge.headerBatches.solve(this.compiler, items, job.peers ?? [])
      : this.solveBatch(job, first.question, items);
  }

  /** Notes the macros that the messages blame, and says whether the next poison will therefore differ. */
  private learn({ poison }: Job, messages: string): boolean {
    const { mentionedMacros, readMacros } = this.knowledge;
    const blamed = [...namesIn(messages)].filter((name) =>
      poison.audited.has(name) ? readMacros.has(name) : poison.names.has(name),
    );
    for (const name of blamed) mentionedMacros.add(name);
    return blamed.length > 0;
  }

  async perform(job: Job): Promise<void> {
    const { knowledge } = this;
    const { predictions } = knowledge;
    for (const { question } of job.pending) this.files.cover(question);
    if (job.kind === 'identify') return this.identification(job);
    const deferred = new Set<string>();
    const items = job.pending.map(({ question, key, guess }) => {
      const prediction = predictions.open(question, key, job.poison);
      const settle = (outcome: Outcome): void => {
        prediction.result = outcome;
        const isAsGuessed =
          outcome.passed === guess.passed && Boolean(outcome.unlinked) === Boolean(guess.unlinked);
        this.onNews(!isAsGuessed || question.capture !== undefined);
      };
      // Another batch would need another audit.
      const defer = job.poison.audited.size > 0 ? undefined : (): void => void deferred.add(key);
      return { question, key, prediction, settle, defer, hasCompiled: knowledge.compiled.has(key) };
    });
    let hasLearnt = false;
    try {
      await this.solve(job, items);
    } catch (error) {
      if (error instanceof PoisonHit) hasLearnt = this.learn(job, error.message);
      else if (!(error instanceof IffeError)) throw error;
      // A fault in a batch, or under poison, may be due to text that the plain path never compiles.
      else if (job.kind === 'alone' && job.poison.names.size === 0 && items[0])
        items[0].prediction.result = error;
    }
    const unsettled = items.filter(({ prediction }) => !prediction.result);
    for (const { prediction } of unsettled) {
      predictions.withdraw(prediction);
      if (deferred.has(prediction.key)) knowledge.compiled.add(prediction.key);
      else if (!hasLearnt && predictions === knowledge.predictions) knowledge.noteRetry(prediction.key);
    }
    this.onNews(unsettled.length > 0);
  }
}
