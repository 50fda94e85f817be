// Outcomes that were worked out ahead of time, filed under everything that they depend on.
import { HIDDEN } from '../model/index.js';
import type { Definitions, Outcome, Question } from '../model/index.js';
import { definitionsOf } from './poisoned-macros.js';
import type { PoisonedMacros } from './poisoned-macros.js';

export interface Prediction {
  readonly key: string;
  readonly poison: PoisonedMacros;
  readonly view: Definitions | undefined;
  /** Missing while the work is under way. An error is thrown only if the run really gets to the question. */
  result?: Outcome | Error;
}

export class Predictions {
  private readonly filed = new Map<string, Prediction[]>();
  /** Long texts stand in keys as numbers. */
  private readonly numbers = new Map<string, number>();

  private numberOf(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(text, (number = this.numbers.size));
    return number;
  }

  commandKey({ compiler, flags }: Pick<Question, 'compiler' | 'flags'>): string {
    return `${this.numberOf(compiler.join('\0'))} ${this.numberOf(flags.join('\0'))}`;
  }

  /** Everything that surrounds the body, but for the definitions. */
  surroundingsKey(question: Question): string {
    const { stage, libraries, context, capture } = question;
    const parts = context.map((part) =>
      typeof part === 'string' ? this.numberOf(part) : part === HIDDEN ? 'h' : 'd',
    );
    return `${this.commandKey(question)} ${stage} ${capture} ${this.numberOf(libraries.join('\0'))} ${parts.join()}`;
  }

  /** Everything but the definitions. Where a built-in snippet stands in the file changes nothing. */
  keyOf(question: Question): string {
    const { body, hidden = [], isUsers, at, line } = question;
    return `${this.surroundingsKey(question)} ${this.numberOf(body)} ${hidden.join()} ${isUsers ? `${line} ${at.file}` : ''}`;
  }

  find(question: Question, key: string): Prediction | undefined {
    const definitions = definitionsOf(question);
    return this.filed.get(key)?.find(({ poison, view }) => poison.view(definitions) === view);
  }

  /** The same question under other definitions: no answer, but a good guess. */
  hint(key: string): Outcome | undefined {
    const results = this.filed.get(key)?.map(({ result }) => result);
    return results?.findLast(
      (result): result is Outcome => result !== undefined && !(result instanceof Error),
    );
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
