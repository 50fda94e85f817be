// What every kind of batch builds with. A source that is built ahead differs from the plain probe in its start:
//
//     probe:    #define _lib_a 1
//               REST
//
//     ahead:    #if !(THE COMPILER THAT WAS IDENTIFIED)
//               #error
//               #endif
//               #pragma GCC poison _lib_a
//               REST
import type { Outcome, Question } from '../../model/index.js';
import { locatedErrors, showsPoison } from '../../toolchain/index.js';
import type { Build, Builder, Built, CompilerFamily, LinkerFormat } from '../../toolchain/index.js';
import type { PoisonedMacros } from '../poisoned-macros.js';

/** A question in a job. One that the job leaves unsettled is tried again, by itself. */
export interface Item {
  readonly question: Question;
  readonly settle: (outcome: Outcome) => void;
}

/** Thrown when a source mentions a poisoned macro. The job's unsettled questions are then planned again. */
export class PoisonHit extends Error {}

const OTHER_COMPILER = 'iffe cannot count on poison in this compiler';

/** Whether the guard of `prepare` failed. A shell block can put another compiler behind the same command. */
export const showsOtherCompiler = (messages: string): boolean => messages.includes(OTHER_COMPILER);

interface BatchSetup {
  readonly family: CompilerFamily;
  readonly linker: LinkerFormat | undefined;
  readonly poison: PoisonedMacros;
  readonly listsIncludes: boolean;
}

export class BatchTools {
  constructor(
    readonly compiler: Builder,
    readonly setup: BatchSetup,
  ) {}

  /** The question with its poison, in a source that compiles only with the family that it was made for. */
  prepare(question: Question): Question {
    const { family, poison } = this.setup;
    const guard = `#if !(${family.condition})\n #error ${OTHER_COMPILER}\n#endif\n`;
    const { context } = poison.apply(question);
    return { ...question, context: [guard, ...context] };
  }

  /** One start of the compiler, with the command of `like`, the flags that batches need, and any changes given. */
  async build(
    like: Question,
    sources: readonly string[],
    { flags = [], ...changes }: Partial<Build> & { readonly flags?: readonly string[] } = {},
  ): Promise<Built> {
    const { family, listsIncludes } = this.setup;
    const args = (changes.args ?? like.args).withVerbatim([...family.batchFlags, ...flags]);
    const built = await this.compiler.build({ ...like, listsIncludes, ...changes, args }, sources);
    if (!built.passed && showsPoison(built.messages)) throw new PoisonHit(built.messages);
    return built;
  }

  /**
   * Builds one question. A failure settles it only if it has a located error or a failed link, since our flags could
   * cause any other.
   */
  async solveAlone({ question, settle }: Item): Promise<void> {
    const { family, poison, listsIncludes } = this.setup;
    if (question.trial) return settle(await this.compiler.ask(question));
    const isPoisoned = poison.names.size > 0;
    const isOurs = !question.isUsers && !question.capture;
    const args = question.args.withVerbatim(isOurs ? family.batchFlags : []);
    const outcome = await this.compiler.ask({
      ...(isPoisoned ? this.prepare(question) : question),
      args,
      listsIncludes,
    });
    const { passed, unlinked, messages = '' } = outcome;
    if (isPoisoned && showsPoison(messages)) throw new PoisonHit(messages);
    if (passed || unlinked || locatedErrors(messages).length > 0) settle(outcome);
  }
}
