// Carries out one job: builds its questions in the way that its kind names, and learns from what goes wrong.
import { IffeError } from '../../source/index.js';
import { isEmptyProgram } from '../model/index.js';
import { identify, UNIDENTIFIED } from '../toolchain/index.js';
import type { Builder } from '../toolchain/index.js';
import { compileBodies, preprocessBodies } from './batches/bodies.js';
import { solveFiles } from './batches/files.js';
import { solveFlags } from './batches/flags.js';
import { solveHeaders } from './batches/headers.js';
import { lookUpLibraries } from './batches/libraries.js';
import { lookUpHeaders } from './batches/look-up.js';
import { SymbolBatch } from './batches/symbols.js';
import { BatchTools, PoisonHit, showsOtherCompiler } from './batches/tools.js';
import type { Item } from './batches/tools.js';
import { macrosRead } from './batches/unused-macros.js';
import { readsFilesFirst } from './choose-poison.js';
import type { Job, PendingProbe } from './job.js';
import type { Knowledge } from './knowledge.js';
import { namesIn } from './poisoned-macros.js';
import type { Prediction } from './predictions.js';

/** Builds the items' bodies in one file. The items have the same context, but for any empty programs at their end. */
async function solveBodies(tools: BatchTools, all: readonly [Item, ...Item[]]): Promise<void> {
  const shared = tools.prepare(all[0].question);
  const { linker } = tools.setup;
  if (shared.stage === 'preprocess') return preprocessBodies(tools, shared, all);
  if (shared.stage === 'compile') return compileBodies(tools, shared, all);
  const emptyPrograms = all.filter(({ question }) => isEmptyProgram(question));
  const items = all.filter((item) => !emptyPrograms.includes(item));
  if (linker && shared.stage === 'link')
    await new SymbolBatch(tools, linker, shared, emptyPrograms).solve(items, true);
}

export class Worker {
  /** @param onNews Called when something has been found out. It is a surprise if the dry run did not guess it. */
  constructor(
    private readonly setup: {
      readonly compiler: Builder;
      readonly listsIncludes: boolean;
    },
    private readonly knowledge: Knowledge,
    private readonly onNews: (isSurprise: boolean) => void,
  ) {}

  private async identify({ pending }: Job): Promise<void> {
    const questions = pending.map(({ question }) => question);
    const [first] = questions;
    if (!first) return;
    const take = this.knowledge.expectIdentification(questions, first);
    const headers = [...new Set(questions.flatMap(({ header }) => header ?? []))];
    const like = headers.length > 0 ? first : { ...first, args: first.commonArgs };
    // A fault here will recur, and be reported, when a question is compiled plainly.
    take(await identify(this.setup.compiler, like, headers).catch(() => UNIDENTIFIED));
    this.onNews(true);
  }

  /** Undefined if the job has one question that must be built exactly as it stands, with no poison or added flag. */
  private toolsFor({ pending: [first], poison }: Job): BatchTools | undefined {
    const { family, linker } = (first && this.knowledge.toolchainOf(first.question)) ?? {};
    if (!first || !family || !this.knowledge.mayPoison(first.question, first.key)) return undefined;
    const { compiler, listsIncludes } = this.setup;
    return new BatchTools(compiler, {
      family,
      linker,
      poison,
      listsIncludes: listsIncludes && !readsFilesFirst(first.question),
    });
  }

  private async solve(job: Job, tools: BatchTools, items: readonly [Item, ...Item[]]): Promise<void> {
    const read = await macrosRead(tools, items);
    for (const name of read) this.knowledge.readMacros.add(name);
    if (read.length > 0) throw new PoisonHit(read.join(' '));
    switch (job.kind) {
      case 'bodies':
        return solveBodies(tools, items);
      case 'look-up':
        return lookUpHeaders(tools, items, (question) => this.knowledge.headerFile(question));
      case 'libraries':
        return lookUpLibraries(tools, items, (question) => this.knowledge.likelyAbsentLibrary(question));
      case 'files':
        return solveFiles(tools, items);
      case 'headers':
        return solveHeaders(tools, items);
      case 'flags':
        return solveFlags(tools, items);
      default:
        return tools.solveAlone(items[0]);
    }
  }

  /**
   * Notes the poisoned macros that the messages name, so that no later job poisons them. Says whether there were
   * any.
   */
  private learn({ poison }: Job, messages: string): boolean {
    const { mentionedMacros, readMacros, toolchains } = this.knowledge;
    if (showsOtherCompiler(messages)) toolchains.clear();
    const blamed = [...namesIn(messages)].filter((name) =>
      poison.mustBeUnused.has(name) ? readMacros.has(name) : poison.names.has(name),
    );
    for (const name of blamed) mentionedMacros.add(name);
    return blamed.length > 0;
  }

  /** Opens a prediction for the probe, so that no other job takes up its question. Settling the item fills that in. */
  private open({ poison }: Job, { question, key, guess }: PendingProbe): Item & { prediction: Prediction } {
    const prediction = this.knowledge.current.predictions.open(question, key, poison);
    const settle: Item['settle'] = (outcome) => {
      prediction.result = outcome;
      this.knowledge.hint(question, outcome);
      const isAsGuessed = outcome.passed === guess.passed && !outcome.unlinked === !guess.unlinked;
      this.onNews(!isAsGuessed || question.capture !== undefined);
    };
    return { question, settle, prediction };
  }

  async perform(job: Job): Promise<void> {
    if (job.kind === 'identify') return this.identify(job);
    // If the store is dropped while the job runs, the job's outcomes go with it.
    const { predictions, retries } = this.knowledge.current;
    const items = job.pending.map((probe) => this.open(job, probe));
    const [first, ...rest] = items;
    if (!first) return;
    const tools = this.toolsFor(job);
    let hasLessPoison = false;
    try {
      if (tools) await this.solve(job, tools, [first, ...rest]);
      else if (job.poison.names.size === 0) first.settle(await this.setup.compiler.ask(first.question));
    } catch (error) {
      if (error instanceof PoisonHit) hasLessPoison = this.learn(job, error.message);
      else if (!(error instanceof IffeError)) throw error;
      // An error counts only for a question that was built as it stands. Otherwise our additions may have caused it.
      else if (!tools) first.prediction.result = error;
    }
    const unsettled = items.map(({ prediction }) => prediction).filter(({ result }) => !result);
    for (const prediction of unsettled) {
      predictions.withdraw(prediction);
      // A retry is built more plainly, which is needless if its next batch will have less poison anyway.
      if (!hasLessPoison) retries.set(prediction.key, (retries.get(prediction.key) ?? 0) + 1);
    }
    this.onNews(unsettled.length > 0);
  }
}
