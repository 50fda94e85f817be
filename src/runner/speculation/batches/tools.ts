// What every way of batching builds with.
import type { Outcome, Question } from '../../model/index.js';
import { locatedErrors, showsPoison } from '../../toolchain/index.js';
import type { Build, Builder, Built, CompilerFamily, LinkerFormat } from '../../toolchain/index.js';
import type { PoisonedMacros } from '../poisoned-macros.js';

/** A question in a job. One that the job leaves unsettled is tried again, by itself. */
export interface Item {
  readonly question: Question;
  readonly settle: (outcome: Outcome) => void;
  /** Hands it back for another batch, in which it can share its next link with new questions. */
  readonly defer?: () => void;
}

/** Something read a poisoned macro, so the job's remaining work is void. */
export class PoisonHit extends Error {}

const OTHER_COMPILER = 'iffe cannot count on poison in this compiler';

/** A shell block can put another compiler behind the same command. */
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

  /** One start of the compiler, as for `like` but for the changes. */
  async build(
    like: Question,
    sources: readonly string[],
    { flags = [], ...changes }: Partial<Build> & { readonly flags?: readonly string[] } = {},
  ): Promise<Built> {
    const { family, listsIncludes } = this.setup;
    const args = (changes.args ?? like.args).withVerbatim([
      ...family.batchFlags,
      ...flags,
    ]);
    const built = await this.compiler.build({ ...like, listsIncludes, ...changes, args }, sources);
    if (!built.passed && showsPoison(built.messages)) throw new PoisonHit(built.messages);
    return built;
  }

  /** A failure counts only if it shows a cause other than what we added. */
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
