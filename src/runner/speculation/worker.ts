// Carries out one job, and files what it finds.
import { IffeError } from '../../source/index.js';
import type { Outcome } from '../model/index.js';
import { identify, UNIDENTIFIED } from '../toolchain/index.js';
import type { Builder } from '../toolchain/index.js';
import { solveFiles } from './batches/files.js';
import { solveFlags } from './batches/flags.js';
import { solveHeaders } from './batches/headers.js';
import { lookUpHeaders } from './batches/look-up.js';
import { solveBodies } from './batches/solve-bodies.js';
import { BatchTools, PoisonHit, showsOtherCompiler } from './batches/tools.js';
import type { Item } from './batches/tools.js';
import { macrosRead } from './batches/unused-macros.js';
import { readsFilesFirst } from './choose-poison.js';
import type { Job, PendingProbe } from './job.js';
import type { Knowledge } from './knowledge.js';
import { namesIn } from './poisoned-macros.js';
import type { Prediction } from './predictions.js';
import { rivalOutcome } from './rivals.js';

export class Worker {
  /** @param onNews Called whenever something is filed; a surprise is what the dry run did not guess. */
  constructor(
    private readonly setup: {
      readonly compiler: Builder;
      readonly listsIncludes: boolean;
    },
    private readonly knowledge: Knowledge,
    private readonly onNews: (isSurprise: boolean) => void,
  ) {}

  private async identify({ pending, glance }: Job): Promise<void> {
    const questions = pending.map(({ question }) => question);
    const [first] = questions;
    if (!first) return;
    const take = this.knowledge.expectIdentification(questions, first);
    const headers = [...new Set(questions.flatMap(({ header }) => header ?? []))];
    const like = headers.length > 0 ? first : { ...first, args: first.commonArgs };
    // A fault here will recur, and be reported, when a question is compiled plainly.
    const result = await identify(this.setup.compiler, like, headers, glance?.source).catch(
      () => UNIDENTIFIED,
    );
    if (glance && result.further) {
      glance.read(result.further);
      this.knowledge.glance = glance;
    }
    take(result);
    this.onNews(true);
  }

  /** The means of building for a job, unless its one question has to be asked as it stands. */
  private toolsFor({ pending: [first], poison }: Job): BatchTools | undefined {
    const { family, linker } = (first && this.knowledge.toolchainOf(first.question)) ?? {};
    if (!first || !family || !this.knowledge.mayAlter(first.question, first.key)) return undefined;
    const { compiler, listsIncludes } = this.setup;
    return new BatchTools(compiler, {
      family,
      linker,
      poison,
      listsIncludes: listsIncludes && !readsFilesFirst(first.question),
    });
  }

  private async solve(job: Job, tools: BatchTools, items: readonly [Item, ...Item[]]): Promise<void> {
    const [first] = items;
    const read = await macrosRead(tools, items);
    for (const name of read) this.knowledge.readMacros.add(name);
    if (read.length > 0) throw new PoisonHit(read.join(' '));
    switch (job.kind) {
      case 'bodies':
        return solveBodies(tools, items);
      case 'look-up':
        return lookUpHeaders(tools, items, (question) => this.knowledge.headerFile(question));
      case 'files':
        return solveFiles(tools, items);
      case 'headers':
        return solveHeaders(tools, items);
      case 'flags':
        return solveFlags(tools, items);
      default:
        return tools.solveAlone(first);
    }
  }

  /** Notes what the messages blame, and says whether the next job will therefore differ. */
  private learn({ poison }: Job, messages: string): boolean {
    const { mentionedMacros, readMacros, toolchains } = this.knowledge;
    if (showsOtherCompiler(messages)) toolchains.clear();
    const blamed = [...namesIn(messages)].filter((name) =>
      poison.audited.has(name) ? readMacros.has(name) : poison.names.has(name),
    );
    for (const name of blamed) mentionedMacros.add(name);
    return blamed.length > 0;
  }

  async perform(job: Job): Promise<void> {
    const { knowledge } = this;
    const { predictions, retries } = knowledge.current;
    if (job.kind === 'identify') return this.identify(job);
    const deferred = new Set<string>();
    const open = ({ question, key, guess }: PendingProbe): Item & { prediction: Prediction } => {
      const prediction = predictions.open(question, key, job.poison);
      const settle = (outcome: Outcome): void => {
        prediction.result = outcome;
        if (question.stage === 'link' && !outcome.passed && !outcome.unlinked && !question.trial)
          predictions.open(question, knowledge.keys.compiling(question), job.poison).result = outcome;
        const isAsGuessed =
          outcome.passed === guess.passed && Boolean(outcome.unlinked) === Boolean(guess.unlinked);
        this.onNews(!isAsGuessed || question.capture !== undefined);
      };
      // Another batch would need another record of unused macros.
      const defer = job.poison.audited.size > 0 ? undefined : (): void => void deferred.add(key);
      return { question, prediction, settle, defer };
    };
    const rivals: Prediction[] = [];
    const [first, ...rest] = job.pending.map((probe) => {
      const [item, rival] = [open(probe), probe.rival && open(probe.rival)];
      if (!rival) return item;
      rivals.push(rival.prediction);
      const settle = (outcome: Outcome): void => {
        const implied = rivalOutcome(probe.question, outcome);
        item.settle(outcome);
        if (implied) rival.settle(implied);
      };
      return { ...item, settle };
    });
    if (!first) return;
    const tools = this.toolsFor(job);
    let hasLearnt = false;
    try {
      if (tools) await this.solve(job, tools, [first, ...rest]);
      else if (job.poison.names.size === 0) first.settle(await this.setup.compiler.ask(first.question));
    } catch (error) {
      if (error instanceof PoisonHit) hasLearnt = this.learn(job, error.message);
      else if (!(error instanceof IffeError)) throw error;
      // With tools, a fault may be due to text or flags that the plain path never has.
      else if (!tools) first.prediction.result = error;
    }
    const unsettled = [first, ...rest].filter(({ prediction }) => !prediction.result);
    const hasProgressed = unsettled.length <= rest.length;
    for (const { prediction } of unsettled) {
      const { key } = prediction;
      predictions.withdraw(prediction);
      if (!hasLearnt && !(hasProgressed && deferred.has(key))) retries.set(key, (retries.get(key) ?? 0) + 1);
    }
    const stranded = rivals.filter(({ result }) => !result);
    for (const prediction of stranded) predictions.withdraw(prediction);
    this.onNews(unsettled.length + stranded.length > 0);
  }
}
