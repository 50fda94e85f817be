// What working ahead has found out so far.
import type { Outcome, Question } from '../question.js';
import { Forecasts } from './forecasts.js';
import type { Forecast } from './forecasts.js';
import { HeaderBatches } from './header-batch.js';
import type { Foresight } from './rehearsal.js';
import type { Dialect, Survey } from './survey.js';
import { definitionsOf } from './veil.js';

export class Knowledge {
  forecasts = new Forecasts();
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
  /** How often a job has handed a question back. After once it goes alone, and after twice unveiled. */
  private readonly setbacks = new Map<string, number>();

  /** Drops all that depends on files or on the environment. */
  forget(): void {
    this.forecasts = new Forecasts();
    this.headerBatches = new HeaderBatches();
    this.found = new Map();
    this.setbacks.clear();
  }

  /** More flags, as from `ref`, leave it the same compiler. */
  dialectOf({ compiler }: Question): Dialect | undefined {
    const command = `${compiler.join('\0')}\0`;
    for (const [known, dialect] of this.dialects) if (command.startsWith(`${known}\0`)) return dialect;
    return undefined;
  }

  /** A header is looked for under its own flags; for anything else only the compiler matters. */
  surveyKey({ compiler, flags, header }: Question): string {
    return this.forecasts.commandKey({ compiler, flags: header === undefined ? [] : flags });
  }

  private headerKey(question: Question): string {
    return `${this.surveyKey(question)} ${question.header}`;
  }

  needsLookUp(question: Question): boolean {
    return (
      question.header !== undefined &&
      this.dialectOf(question) !== 'unknown' &&
      !this.found.has(this.headerKey(question))
    );
  }

  /** Returns what takes a survey's result, unless all has been forgotten by then. */
  expectSurvey(questions: readonly Question[]): (survey: Survey) => void {
    const { found } = this;
    const keys = questions.map((question) => [this.headerKey(question), question] as const);
    return (survey) => {
      for (const [key, question] of keys) {
        if (!this.dialectOf(question)) this.dialects.set(question.compiler.join('\0'), survey.dialect);
        if (question.header !== undefined) found.set(key, survey.found.get(question.header));
      }
    };
  }

  /** The outcome, or the forecast that will have it. */
  lookUp(question: Question, key: string): Pick<Forecast, 'result'> | undefined {
    const isFound = question.header === undefined ? undefined : this.found.get(this.headerKey(question));
    if (isFound === false || (isFound && question.stage === 'preprocess'))
      return { result: { passed: isFound } };
    return this.forecasts.find(question, key);
  }

  consult(question: Question): ReturnType<Foresight['consult']> {
    const key = this.forecasts.keyOf(question);
    const forecast = this.lookUp(question, key);
    if (forecast?.result && !(forecast.result instanceof Error))
      return { key, outcome: forecast.result, state: 'known' };
    const { usually, stage } = question;
    const usual: Outcome = {
      passed: !usually,
      unlinked: usually === 'unlinked',
      program: stage === 'run' ? '' : undefined,
    };
    return { key, outcome: this.forecasts.hint(key) ?? usual, state: forecast ? 'pending' : 'unknown' };
  }

  isShared(question: Question, key: string): boolean {
    const dialect = this.dialectOf(question);
    if (dialect === 'unknown' || this.setbacks.has(key)) return false;
    if (question.header === undefined) return question.batch !== undefined;
    return this.needsLookUp(question) || this.batchesHeader(question);
  }

  batchesHeader(question: Question): boolean {
    return this.dialectOf(question) === 'gcc' && question.stage === 'compile' && !definitionsOf(question);
  }

  mayVeil(question: Question, key: string): boolean {
    return (this.dialectOf(question) ?? 'unknown') !== 'unknown' && (this.setbacks.get(key) ?? 0) < 2;
  }

  noteSetback(key: string): void {
    this.setbacks.set(key, (this.setbacks.get(key) ?? 0) + 1);
  }
}
