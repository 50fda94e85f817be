// What working ahead has found out so far.
import type { Outcome, Question } from '../model/index.js';
import type { Dialect, Identification } from '../toolchain/index.js';
import type { Predictor } from './dry-run.js';
import { HeaderBatches } from './header-batch.js';
import { definitionsOf } from './poisoned-macros.js';
import { Predictions } from './predictions.js';
import type { Prediction } from './predictions.js';

export class Knowledge {
  predictions = new Predictions();
  headerBatches = new HeaderBatches();
  /** The macros that something has been seen to mention. They are never poisoned again. */
  readonly mentionedMacros = new Set<string>();
  /** Those that an audit could not clear either. */
  readonly readMacros = new Set<string>();
  /** The questions that have compiled in a batch whose link failed on others. It only steers the next batch. */
  readonly compiled = new Set<string>();
  private readonly dialects = new Map<string, Dialect>();
  /** Whether each header is found under each command; undefined if the compiler could not tell. */
  private found = new Map<string, boolean | undefined>();
  /** How often a job has handed a question back. After once it goes alone, and after twice unpoisoned. */
  private readonly retries = new Map<string, number>();

  /** Drops all that depends on files or on the environment. */
  forget(): void {
    this.predictions = new Predictions();
    this.headerBatches = new HeaderBatches();
    this.found = new Map();
    this.retries.clear();
  }

  /** More flags, as from `ref`, leave it the same compiler. */
  dialectOf({ compiler }: Question): Dialect | undefined {
    const command = `${compiler.join('\0')}\0`;
    for (const [known, dialect] of this.dialects) if (command.startsWith(`${known}\0`)) return dialect;
    return undefined;
  }

  /** A header is looked for under its own flags; for anything else only the compiler matters. */
  lookUpKey({ compiler, flags, header }: Question): string {
    return this.predictions.commandKey({ compiler, flags: header === undefined ? [] : flags });
  }

  private headerKey(question: Question): string {
    return `${this.lookUpKey(question)} ${question.header}`;
  }

  needsLookUp(question: Question): boolean {
    return (
      question.header !== undefined &&
      this.dialectOf(question) !== 'unknown' &&
      !this.found.has(this.headerKey(question))
    );
  }

  /** Returns what takes an identification's result, unless all has been forgotten by then. */
  expectIdentification(questions: readonly Question[]): (identification: Identification) => void {
    const { found } = this;
    const keys = questions.map((question) => [this.headerKey(question), question] as const);
    return (identification) => {
      for (const [key, question] of keys) {
        if (!this.dialectOf(question))
          this.dialects.set(question.compiler.join('\0'), identification.dialect);
        if (question.header !== undefined) found.set(key, identification.found.get(question.header));
      }
    };
  }

  /** The outcome, or the prediction that will have it. */
  lookUp(question: Question, key: string): Pick<Prediction, 'result'> | undefined {
    const isFound = question.header === undefined ? undefined : this.found.get(this.headerKey(question));
    if (isFound === false || (isFound && question.stage === 'preprocess'))
      return { result: { passed: isFound } };
    return this.predictions.find(question, key);
  }

  consult(question: Question): ReturnType<Predictor['consult']> {
    const key = this.predictions.keyOf(question);
    const prediction = this.lookUp(question, key);
    if (prediction?.result && !(prediction.result instanceof Error))
      return { key, outcome: prediction.result, state: 'known' };
    const { usually, stage } = question;
    const usual: Outcome = {
      passed: !usually,
      unlinked: usually === 'unlinked',
      program: stage === 'run' ? '' : undefined,
    };
    return { key, outcome: this.predictions.hint(key) ?? usual, state: prediction ? 'pending' : 'unknown' };
  }

  isShared(question: Question, key: string): boolean {
    const dialect = this.dialectOf(question);
    if (dialect === 'unknown' || this.retries.has(key)) return false;
    if (question.header === undefined) return question.batch !== undefined;
    return this.needsLookUp(question) || this.batchesHeader(question);
  }

  batchesHeader(question: Question): boolean {
    return this.dialectOf(question) === 'gcc' && question.stage === 'compile' && !definitionsOf(question);
  }

  mayPoison(question: Question, key: string): boolean {
    return (this.dialectOf(question) ?? 'unknown') !== 'unknown' && (this.retries.get(key) ?? 0) < 2;
  }

  noteRetry(key: string): void {
    this.retries.set(key, (this.retries.get(key) ?? 0) + 1);
  }
}
