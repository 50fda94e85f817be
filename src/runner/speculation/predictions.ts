// The store of predictions, which are real outcomes that were found ahead of the run. A prediction serves a question
// that has the same key (source and command) and, but for the macros that were poisoned, the same earlier answers.
import { definitionsOf } from '../model/index.js';
import type { Definitions, Outcome, Question } from '../model/index.js';
import type { PoisonedMacros } from './poisoned-macros.js';

export interface Prediction {
  readonly key: string;
  readonly poison: PoisonedMacros;
  /** The earlier answers that the source was built with. */
  readonly view: Definitions | undefined;
  /** Missing while the work is under way. An error is thrown only if the run really gets to the question. */
  result?: Outcome | Error;
}

export class Predictions {
  private readonly filed = new Map<string, Prediction[]>();

  find(question: Question, key: string): Prediction | undefined {
    const definitions = definitionsOf(question);
    return this.filed.get(key)?.find(({ poison, view }) => poison.view(definitions) === view);
  }

  open(question: Question, key: string, poison: PoisonedMacros): Prediction {
    const prediction = { key, poison, view: poison.view(definitionsOf(question)) };
    this.filed.set(key, [...(this.filed.get(key) ?? []), prediction]);
    return prediction;
  }

  withdraw(prediction: Prediction): void {
    this.filed.set(
      prediction.key,
      this.filed.get(prediction.key)?.filter((other) => other !== prediction) ?? [],
    );
  }
}
