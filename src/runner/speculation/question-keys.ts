// Short keys that are equal for questions that are the same in some respect.
import type { Stage } from '../../plan/index.js';
import { HIDDEN } from '../model/index.js';
import type { Question } from '../model/index.js';
import { decisiveArgs } from './batches/flags.js';

export class QuestionKeys {
  /** Long texts stand in keys as numbers. */
  private readonly numbers = new Map<string, number>();

  private numberOf(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(text, (number = this.numbers.size));
    return number;
  }

  private contextKey({ stage, capture, context }: Question): string {
    const parts = context.map((part) =>
      typeof part === 'string' ? this.numberOf(part) : part === HIDDEN ? 'h' : 'd',
    );
    return `${stage} ${capture} ${parts.join()}`;
  }

  /** Where a built-in snippet stands in the file changes nothing. */
  private bodyKey({ body, hidden = [], trial = [], isUsers, at, line }: Question): string {
    return `${this.numberOf(body)} ${hidden.join()} ${trial.join()} ${isUsers ? `${line} ${at.file}` : ''}`;
  }

  command(question: Question, stage: Stage = question.stage): number {
    return this.numberOf(decisiveArgs(question).forStage(stage).key);
  }

  /** What decides where a header is sought, in which macros have no part. */
  search({ args }: Question): number {
    const isMacro = (flag: readonly string[]): boolean => /^-[DU]/.test(flag[0] ?? '');
    return this.numberOf(args.forStage('preprocess').without('definitions', isMacro).key);
  }

  prelude({ prelude }: Question): string {
    return prelude.map((part) => this.numberOf(part)).join();
  }

  /** Everything that surrounds the body, but for the definitions. */
  surroundings(question: Question): string {
    return `${this.command(question)} ${this.contextKey(question)}`;
  }

  /** Everything but the definitions. */
  whole(question: Question): string {
    return `${this.surroundings(question)} ${this.bodyKey(question)}`;
  }

  /** The same but for what only the linker gets, which has no part in a failure to compile. */
  compiling(question: Question): string {
    return `compiling ${this.command(question, 'compile')} ${this.contextKey(question)} ${this.bodyKey(question)}`;
  }
}
