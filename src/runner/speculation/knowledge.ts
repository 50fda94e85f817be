// What speculation has found out so far: outcomes, toolchains, and macros that cannot be poisoned. The dry run, the
// planner and the workers share one `Knowledge`. `lookUp` gives real outcomes, and `guess` stands in for the rest.
import { APPLE_CHECK } from '../../plan/index.js';
import { isEmptyProgram } from '../model/index.js';
import type { Outcome, Question } from '../model/index.js';
import { APPLE_FOUND } from '../session/index.js';
import type { Identification, Toolchain } from '../toolchain/index.js';
import { isIndependentTrial } from './batches/flags.js';
import { lookUpOutcome } from './batches/look-up.js';
import { Guesses } from './guesses.js';
import { Predictions } from './predictions.js';
import type { Prediction } from './predictions.js';
import { QuestionKeys } from './question-keys.js';

/** What depends on files or on the environment, and is dropped when those may have changed. */
class Perishables {
  readonly predictions = new Predictions();
  /** Whether headers exist, as found while identifying the toolchain. The keys are from `headerKeys`. */
  readonly headers = new Map<string, Outcome>();
  /** How often jobs have left each question unsettled. After once it is built alone, and after twice without poison. */
  readonly retries = new Map<string, number>();

  constructor(readonly guesses: Guesses) {}
}

export class Knowledge {
  readonly keys = new QuestionKeys();
  current: Perishables;
  /** The macros that a source or header has been seen to mention. They are never poisoned again. */
  readonly mentionedMacros = new Set<string>();
  /** The macros that a header reads, and does not just define again: see batches/unused-macros.ts. */
  readonly readMacros = new Set<string>();
  /** Keyed by the compiler's command without its flags. */
  readonly toolchains = new Map<string, Toolchain>();
  /**
   * The latest outcome of each question, under whatever flags `use` had kept then. It is the best guess when a newly
   * kept library makes the run ask again, which saves a twentieth of ksh's small calls.
   */
  private readonly hints = new Map<string, Outcome>();

  constructor(private readonly cwd: string) {
    this.current = new Perishables(new Guesses(cwd));
  }

  forget(): void {
    this.current = new Perishables(new Guesses(this.cwd));
  }

  toolchainOf({ args }: Question): Toolchain | undefined {
    return this.toolchains.get(args.program.join('\0'));
  }

  /**
   * The keys for a header. That it is absent holds under any `-D` flags, but that it is found holds only under
   * these.
   */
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

  /** Whether `__has_include` is likely to settle a question: its header only has to exist, or seems to be absent. */
  needsLookUp(question: Question): boolean {
    if (question.header === undefined || !this.toolchainOf(question)?.family) return false;
    if (this.lookedUp(question)) return false;
    return question.stage === 'preprocess' || this.headerFile(question) === undefined;
  }

  /**
   * Returns the function that stores an identification. Its news of headers is lost if `forget` is called before
   * that.
   */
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

  /** What is known of a question. A prediction without a `result` means that a job is working on it. */
  lookUp(question: Question, key: string): Pick<Prediction, 'result'> | undefined {
    if (question.context[0] === APPLE_CHECK && this.toolchainOf(question)?.isAppleClang)
      return { result: APPLE_FOUND };
    const result = question.header === undefined ? undefined : this.lookedUp(question);
    if (result && (!result.passed || question.stage === 'preprocess')) return { result };
    return this.current.predictions.find(question, key);
  }

  /** A library that a question links and that no directory seems to hold. */
  likelyAbsentLibrary(question: Question): string | undefined {
    const toolchain = isEmptyProgram(question) ? this.toolchainOf(question) : undefined;
    return toolchain?.linker && this.current.guesses.absentLibrary(question, toolchain);
  }

  guess(question: Question): Outcome {
    const { usually, stage } = question;
    const hint = this.hints.size > 0 ? this.hints.get(this.keys.statement(question)) : undefined;
    if (hint) return hint;
    const isAbsent =
      this.likelyAbsentLibrary(question) !== undefined || (stage === 'compile' && this.needsLookUp(question));
    return {
      passed: !usually && !isAbsent,
      unlinked: usually === 'unlinked',
      program: stage === 'run' ? '' : undefined,
    };
  }

  hint(question: Question, outcome: Outcome): void {
    // A trial also fails for a refused flag that was guessed ahead of it. Its own refusal names its own flag.
    const name = question.trial?.at(-1)?.split(',').at(-1);
    if (name !== undefined && !outcome.passed && !outcome.messages?.includes(name)) return;
    this.hints.set(this.keys.statement(question), outcome);
  }

  retriesOf(key: string): number {
    return this.current.retries.get(key) ?? 0;
  }

  /** Whether a question may go into a batch. While its toolchain is unknown, the answer is hopeful. */
  mayBatch(question: Question, key: string): boolean {
    const toolchain = this.toolchainOf(question);
    if ((toolchain && !toolchain.family) || this.retriesOf(key) > 0) return false;
    if (question.trial) return isIndependentTrial(question);
    if (question.stage === 'link' && toolchain && !toolchain.linker) return false;
    return question.header !== undefined || question.batch !== undefined || isEmptyProgram(question);
  }

  /** Whether a question may be built with poisoned macros or added flags, and not only as it stands. */
  mayPoison(question: Question, key: string): boolean {
    return this.toolchainOf(question)?.family !== undefined && this.retriesOf(key) < 2;
  }
}
