// What speculation has found out so far.
import { APPLE_CHECK } from '../../plan/index.js';
import { isEmptyProgram } from '../model/index.js';
import type { Outcome, Question } from '../model/index.js';
import { APPLE_FOUND } from '../session/index.js';
import type { Identification, Toolchain } from '../toolchain/index.js';
import { isIndependentTrial } from './batches/flags.js';
import { lookUpOutcome } from './batches/look-up.js';
import type { Glance } from './glance.js';
import { Guesses } from './guesses.js';
import { Predictions } from './predictions.js';
import type { Prediction } from './predictions.js';
import { QuestionKeys } from './question-keys.js';
import { formOf } from './rivals.js';

/** What depends on files or on the environment, and is dropped when those may have changed. */
class Perishables {
  readonly predictions = new Predictions();
  /** What identifying the toolchain told of headers, by the header and the command. */
  readonly headers = new Map<string, Outcome>();
  /** How often a job has handed a question back. After once it goes alone, and after twice as it stands. */
  readonly retries = new Map<string, number>();

  constructor(readonly guesses: Guesses) {}
}

export class Knowledge {
  readonly keys = new QuestionKeys();
  current: Perishables;
  /** The macros that something has been seen to mention. They are never poisoned again. */
  readonly mentionedMacros = new Set<string>();
  /** Those that the record of unused macros could not clear either. */
  readonly readMacros = new Set<string>();
  /** By the program, since more flags leave it the same compiler. */
  readonly toolchains = new Map<string, Toolchain>();
  glance: Glance | undefined;

  constructor(private readonly cwd: string) {
    this.current = new Perishables(new Guesses(cwd));
  }

  forget(): void {
    this.current = new Perishables(new Guesses(this.cwd));
  }

  keyOf(question: Question): string {
    return this.keys.whole(question);
  }

  toolchainOf({ args }: Question): Toolchain | undefined {
    return this.toolchains.get(args.program.join('\0'));
  }

  /** What holds under any macros, and what holds under these. */
  private headerKeys(question: Question): [absent: string, found: string] {
    const { keys } = this;
    return [
      `${question.header} absent ${keys.search(question)}`,
      `${question.header} ${keys.command(question, 'preprocess')}`,
    ];
  }

  private lookedUp(question: Question): Outcome | undefined {
    const [absent, found] = this.headerKeys(question);
    return this.current.headers.get(absent) ?? this.current.headers.get(found);
  }

  headerFile(question: Question): string | undefined {
    const toolchain = this.toolchainOf(question);
    return toolchain && this.current.guesses.headerFile(question, toolchain);
  }

  /** Whether asking the preprocessor if its header exists would most likely settle it. */
  needsLookUp(question: Question): boolean {
    if (question.header === undefined || !this.toolchainOf(question)?.family) return false;
    if (this.lookedUp(question)) return false;
    return question.stage === 'preprocess' || this.headerFile(question) === undefined;
  }

  /** Returns what takes the result, which is lost if all has been forgotten by then. */
  expectIdentification(questions: readonly Question[], like: Question): (result: Identification) => void {
    const { headers } = this.current;
    return ({ toolchain, found }) => {
      for (const question of questions) {
        const { header, args } = question;
        if (!this.toolchainOf(question)) this.toolchains.set(args.program.join('\0'), toolchain);
        const isFound = found.get(header ?? '');
        const [absent, present] = this.headerKeys({ ...like, header });
        if (isFound !== undefined)
          headers.set(
            isFound ? present : absent,
            lookUpOutcome(question, isFound, this.headerFile(question)),
          );
      }
    };
  }

  /** The outcome, or the prediction that will have it. */
  lookUp(question: Question, key: string): Pick<Prediction, 'result'> | undefined {
    if (question.context[0] === APPLE_CHECK && this.toolchainOf(question)?.isAppleClang)
      return { result: APPLE_FOUND };
    const result = question.header === undefined ? undefined : this.lookedUp(question);
    if (result && (!result.passed || question.stage === 'preprocess')) return { result };
    const { predictions } = this.current;
    const prediction = predictions.find(question, key);
    return (
      prediction ??
      (question.stage === 'link' ? predictions.find(question, this.keys.compiling(question)) : undefined)
    );
  }

  /** A library that a question links and that no directory seems to hold. */
  likelyAbsentLibrary(question: Question): string | undefined {
    const toolchain = isEmptyProgram(question) ? this.toolchainOf(question) : undefined;
    return toolchain?.linker && this.current.guesses.absentLibrary(question, toolchain);
  }

  private seemsNotToCompile(question: Question): boolean {
    const form = this.glance && formOf(question);
    return !!form && this.glance?.declares(form.name, question) === !form.needsDeclaration;
  }

  guess(question: Question): Outcome {
    const { usually, stage } = question;
    if (this.seemsNotToCompile(question)) return { passed: false };
    const isAbsent =
      this.likelyAbsentLibrary(question) !== undefined || (stage === 'compile' && this.needsLookUp(question));
    return {
      passed: !usually && !isAbsent,
      unlinked: usually === 'unlinked',
      program: stage === 'run' ? '' : undefined,
    };
  }

  retriesOf(key: string): number {
    return this.current.retries.get(key) ?? 0;
  }

  /** Whether it could share a start of the compiler with others, or make do with a cheaper one. */
  isShared(question: Question, key: string): boolean {
    const toolchain = this.toolchainOf(question);
    if ((toolchain && !toolchain.family) || this.retriesOf(key) > 0) return false;
    if (question.trial) return isIndependentTrial(question);
    if (question.stage === 'link' && toolchain && !toolchain.linker) return false;
    return question.header !== undefined || question.batch !== undefined || isEmptyProgram(question);
  }

  /** Whether it may be compiled with poisoned macros, or with flags of ours. */
  mayAlter(question: Question, key: string): boolean {
    return this.toolchainOf(question)?.family !== undefined && this.retriesOf(key) < 2;
  }
}
