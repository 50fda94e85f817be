// Short keys for comparing questions. No key covers the definitions, which are the macros of earlier answers:
// predictions.ts compares those, since it knows which were poisoned.
import type { Stage } from '../../plan/index.js';
import { HIDDEN } from '../model/index.js';
import type { Question } from '../model/index.js';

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

  /** A user's block can see its own file and line, so those count. For a built-in snippet they do not. */
  private bodyKey({ body, hidden = [], trial = [], isUsers, at, line }: Question): string {
    return `${this.numberOf(body)} ${hidden.join()} ${trial.join()} ${isUsers ? `${line} ${at.file}` : ''}`;
  }

  command(question: Question, stage: Stage = question.stage): number {
    return this.numberOf(question.args.forStage(stage).key);
  }

  /** The part of the command that decides where headers are sought. `-D` and `-U` flags are left out. */
  search({ args }: Question): number {
    const isMacro = (flag: readonly string[]): boolean => /^-[DU]/.test(flag[0] ?? '');
    return this.numberOf(args.forStage('preprocess').without('definitions', isMacro).key);
  }

  prelude({ prelude }: Question): string {
    return prelude.map((part) => this.numberOf(part)).join();
  }

  /** The command, and the source ahead of the body. Questions that agree in this may share a file. */
  surroundings(question: Question): string {
    return `${this.command(question)} ${this.contextKey(question)}`;
  }

  /** The command and the whole source. */
  whole(question: Question): string {
    return `${this.surroundings(question)} ${this.bodyKey(question)}`;
  }

  /** The source and the statement's own arguments, without the flags and libraries that `use` has kept. */
  statement(question: Question): string {
    const own = question.args.wordsBeyond(question.commonArgs);
    return `${own.join(' ')} ${this.contextKey(question)} ${this.bodyKey(question)}`;
  }
}
