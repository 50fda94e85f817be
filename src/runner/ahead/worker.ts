// Carries out one job, and files what it finds.
import { IffeError } from '../../source/index.js';
import type { Outcome, Question } from '../question.js';
import type { Compiler } from '../toolchain/compiler.js';
import { locatedErrors } from '../toolchain/messages.js';
import { macrosRead } from './audit.js';
import { Batch, BATCH_FLAGS, PoisonHit } from './batch.js';
import type { Item } from './batch.js';
import type { FileWatch } from './file-watch.js';
import type { Job } from './jobs.js';
import type { Knowledge } from './knowledge.js';
import { survey } from './survey.js';
import type { Survey } from './survey.js';
import { namesIn, showsPoison } from './veil.js';

const NOTHING_FOUND: Survey = { dialect: 'unknown', found: new Map(), includeDirectories: [] };

export class Worker {
  /** @param onNews Called whenever something is filed; a surprise is what the rehearsal did not guess. */
  constructor(
    private readonly compiler: Compiler,
    private readonly knowledge: Knowledge,
    private readonly files: FileWatch,
    private readonly onNews: (isSurprise: boolean) => void,
  ) {}

  private async survey({ wishes }: Job): Promise<void> {
    const questions = wishes.map(({ question }) => question);
    const [first] = questions;
    if (!first) return;
    const take = this.knowledge.expectSurvey(questions);
    const headers = [...new Set(questions.flatMap(({ header }) => header ?? []))];
    const like = headers.length > 0 ? first : { ...first, flags: [] };
    // A fault here will recur, and be reported, when a question is compiled plainly.
    const result = await survey(this.compiler, like, headers).catch(() => NOTHING_FOUND);
    this.files.watch(result.includeDirectories);
    take(result);
    this.onNews(true);
  }

  /** A failure under a veil counts only if it shows a cause other than the veil. */
  private async solveAlone({ veil }: Job, { question, settle }: Item): Promise<void> {
    const outcome = await this.compiler.ask(veil.apply(question));
    const { passed, unlinked, messages = '' } = outcome;
    if (veil.names.size > 0 && showsPoison(messages)) throw new PoisonHit(messages);
    if (veil.names.size === 0 || passed || unlinked || locatedErrors(messages).length > 0) settle(outcome);
  }

  private async solveBatch({ veil }: Job, first: Question, items: readonly Item[]): Promise<void> {
    const dialect = this.knowledge.dialectOf(first) ?? 'unknown';
    const shared = veil.apply({ ...first, flags: [...first.flags, ...BATCH_FLAGS[dialect]] });
    const questions = items.map(({ question }) => question);
    const read =
      veil.audited.size > 0 ? await macrosRead(this.compiler, shared, questions, [...veil.audited]) : [];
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

  /** Notes the macros that the messages blame, and says whether the next veil will therefore differ. */
  private learn({ veil }: Job, messages: string): boolean {
    const { mentionedMacros, readMacros } = this.knowledge;
    const blamed = [...namesIn(messages)].filter((name) =>
      veil.audited.has(name) ? readMacros.has(name) : veil.names.has(name),
    );
    for (const name of blamed) mentionedMacros.add(name);
    return blamed.length > 0;
  }

  async perform(job: Job): Promise<void> {
    const { knowledge } = this;
    const { forecasts } = knowledge;
    for (const { question } of job.wishes) this.files.cover(question);
    if (job.kind === 'survey') return this.survey(job);
    const deferred = new Set<string>();
    const items = job.wishes.map(({ question, key, guess }) => {
      const forecast = forecasts.open(question, key, job.veil);
      const settle = (outcome: Outcome): void => {
        forecast.result = outcome;
        const isAsGuessed =
          outcome.passed === guess.passed && Boolean(outcome.unlinked) === Boolean(guess.unlinked);
        this.onNews(!isAsGuessed || question.capture !== undefined);
      };
      // Another batch would need another audit.
      const defer = job.veil.audited.size > 0 ? undefined : (): void => void deferred.add(key);
      return { question, key, forecast, settle, defer, hasCompiled: knowledge.compiled.has(key) };
    });
    let hasLearnt = false;
    try {
      await this.solve(job, items);
    } catch (error) {
      if (error instanceof PoisonHit) hasLearnt = this.learn(job, error.message);
      else if (!(error instanceof IffeError)) throw error;
      // A fault in a batch, or under a veil, may be due to text that the plain path never compiles.
      else if (job.kind === 'alone' && job.veil.names.size === 0 && items[0])
        items[0].forecast.result = error;
    }
    const unsettled = items.filter(({ forecast }) => !forecast.result);
    for (const { forecast } of unsettled) {
      forecasts.withdraw(forecast);
      if (deferred.has(forecast.key)) knowledge.compiled.add(forecast.key);
      else if (!hasLearnt && forecasts === knowledge.forecasts) knowledge.noteSetback(forecast.key);
    }
    this.onNews(unsettled.length > 0);
  }
}
