// Sanity checks of the toolchain. A no means something only if the compiler can build an empty program, and a yes
// only if it rejects bad code. The builds of a run usually show both. Where they have not, a control is built: an
// empty program with the same flags and prelude.
import { EMPTY_PROGRAM, DEFAULT_STDIO, IMPLIED_HEADERS, includeLines } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import { isLinking, withoutWarnings } from '../model/index.js';
import type { CompilerArgs, ContextPart, Narrator, Outcome, Question } from '../model/index.js';
import { removeFile } from '../system/index.js';
import type { Build } from './command.js';
import type { Builder, Built } from './compiler.js';
import { failsOnlyIn, locatedErrors, screenfulOf, showsAbsentHeader } from './messages.js';
import { Proofs, risky } from './proofs.js';

/** The `#include` lines that iffe adds to probes by itself. A freestanding target may lack these headers. */
const STANDARD_PARTS = new Set([DEFAULT_STDIO, ...IMPLIED_HEADERS.map((header) => includeLines([header]))]);

const standardKey = ({ commonArgs, prelude }: Question): string =>
  commonArgs.forStage('compile').key + prelude.filter((part) => STANDARD_PARTS.has(part)).join('');

function controlSource({ stage, prelude = [], isUsers }: Build): string {
  const text = isUsers ? withoutWarnings(prelude.join('')) : prelude.join('');
  return text + (isLinking(stage) ? EMPTY_PROGRAM.body : 'extern int iffe_unit;\n');
}

const firstError = (messages: string): string =>
  /^.*(?:error|unrecognized|cannot).*$/m.exec(messages)?.[0] ?? '';

export class Health {
  private proofs = new Proofs();
  private hasWarned = false;
  private readonly warnedOf = new Set<string>();
  private readonly rejecting = new Set<string>();
  /** The standard headers that do not compile, by `standardKey`. */
  private readonly unusable = new Map<string, Set<string>>();

  /** @param givenArgs The compiler's arguments without what `use` has kept. */
  constructor(
    private readonly narrator: Narrator,
    private readonly givenArgs: () => CompilerArgs,
  ) {}

  /** Notes what a build shows: that its flags and prelude work, or that the compiler can reject code. */
  observe(build: Build, passed: boolean): void {
    if (passed) this.proofs.add(build.isTolerant ? { ...build, stage: 'compile' } : build);
    else this.rejecting.add(build.args.program.join(' '));
  }

  /** Drops the evidence, because the compiler or its headers may have changed. */
  forget(): void {
    this.proofs = new Proofs();
    this.unusable.clear();
  }

  /** Builds a control, unless an earlier build shows that it would pass. Gives the build only if it failed. */
  private async control(compiler: Builder, build: Build): Promise<Built | undefined> {
    if (this.proofs.has(build)) return undefined;
    const built = await compiler.build(build, [controlSource(build)]);
    removeFile(built.product);
    return built.passed ? undefined : built;
  }

  /** The question, less the standard headers of our own adding that this target cannot compile. */
  adapt(question: Question): Question {
    const unusable = this.unusable.size > 0 && this.unusable.get(standardKey(question));
    if (!unusable || !question.prelude.some((part) => unusable.has(part))) return question;
    const usable = <Part extends ContextPart>(parts: readonly Part[]): Part[] =>
      parts.filter((part) => typeof part !== 'string' || !unusable.has(part));
    const { context, prelude } = question;
    return {
      ...question,
      context: usable(context),
      prelude: usable(prelude),
    };
  }

  private async findUnusable(compiler: Builder, question: Question): Promise<boolean> {
    const { at, commonArgs, prelude } = question;
    const args = commonArgs.forStage('compile');
    const unusable = new Set<string>();
    const usable: string[] = [];
    for (const part of prelude.filter((text) => STANDARD_PARTS.has(text))) {
      const failure = await this.control(compiler, {
        at,
        args,
        stage: 'compile',
        prelude: [...usable, part],
      });
      if (!failure) usable.push(part);
      if (!failure) continue;
      unusable.add(part);
      if (showsAbsentHeader(failure.messages) || this.warnedOf.has(part)) continue;
      this.warnedOf.add(part);
      const header = /<.*?>/.exec(part)?.[0];
      this.narrator.warn(
        at,
        `${header} does not compile, so probes go without it: ${firstError(failure.messages)}`,
      );
    }
    this.unusable.set(standardKey(question), unusable);
    return unusable.size > 0;
  }

  /** Throws unless an empty program builds with the arguments that every probe gets. */
  private async checkCommonArgs(compiler: Builder, build: Build): Promise<void> {
    const { at, args, stage } = build;
    const broken = await this.control(compiler, { ...build, args: args.forStage(stage) });
    if (!broken) return;
    const given = this.givenArgs();
    const kept = args.wordsBeyond(given);
    const isKeptToBlame =
      kept.length > 0 && !(await this.control(compiler, { ...build, args: given.forStage(stage) }));
    const advice =
      stage === 'link' ? '; a flag that needs a library or runtime can be tried with ldflag first' : '';
    const what = isKeptToBlame
      ? `an empty program does not ${stage} with what use has kept (${kept.join(' ')})${advice}`
      : `${args.words.join(' ')}: not a working C compiler: it cannot ${stage} an empty program`;
    throw IffeError.at(at, `${what}\n${screenfulOf(broken.messages)}`.trimEnd());
  }

  /** Finds out whether an empty program fails as the question did, and if so why. The result is that of `validate`. */
  private async validateFailure(
    compiler: Builder,
    question: Question,
    { unlinked }: Outcome,
  ): Promise<boolean> {
    const { at, commonArgs, isUsers } = question;
    const stage = unlinked ? 'link' : question.stage === 'preprocess' ? 'preprocess' : 'compile';
    const args = (question.optional ? commonArgs : question.args).withLibrariesOf(commonArgs).forStage(stage);
    // What got as far as the linker has a sound prelude.
    const prelude = unlinked ? [] : question.prelude;
    // A flag is tried with warnings on, so its control is too.
    const whole: Build = { at, args, stage, isUsers, prelude, trial: question.trial && [] };
    const failure = await this.control(compiler, whole);
    if (!failure) return true;
    await this.checkCommonArgs(compiler, { at, args: commonArgs, stage, isUsers });
    const badFlags = await this.control(compiler, { ...whole, prelude: [] });
    if (!badFlags && (await this.findUnusable(compiler, question))) return false;
    const culprit = badFlags
      ? `with ${risky(args).wordsBeyond(commonArgs).join(' ') || 'warnings on, so every flag is a no'}`
      : question.prelude.some((part) => /^#include </.test(part) && !STANDARD_PARTS.has(part))
        ? 'after its prereq headers'
        : 'after the headers that start every probe';
    this.narrator.warn(
      at,
      `even an empty program fails to ${stage} ${culprit}: ${firstError((badFlags ?? failure).messages)}`,
    );
    this.hasWarned = true;
    // The control is recorded as if it had passed, so that the warning is given only once.
    this.proofs.add(whole);
    return true;
  }

  private async checkRejectsBadCode(compiler: Builder, { at, commonArgs: args }: Question): Promise<void> {
    if (this.rejecting.has(args.program.join(' '))) return;
    const notC = 'int iffe_checks_that_the_compiler_rejects_this = ;\n';
    if ((await compiler.build({ at, args, stage: 'compile' }, [notC])).passed)
      throw IffeError.at(at, `${args.words.join(' ')}: not a C compiler: it accepts what is not C`);
  }

  /**
   * Throws if the outcome is the fault of the compiler, and warns if it is the fault of the user's flags or prelude.
   * False if it is the fault of our own text: `adapt` then gives another question to ask.
   */
  async validate(compiler: Builder, question: Question, outcome: Outcome): Promise<boolean> {
    if (outcome.passed) await this.checkRejectsBadCode(compiler, question);
    if (outcome.passed || (question.mustFail && outcome.unlinked) || outcome.isSingledOut) return true;
    const { at, mustFail, batch, commonArgs } = question;
    const { messages = '' } = outcome;
    if (mustFail && batch !== undefined && locatedErrors(messages).every(({ file }) => file === at.file)) {
      if (!(await this.validateFailure(compiler, question, outcome))) return false;
      if (this.hasWarned) return true;
      throw IffeError.at(
        at,
        `${commonArgs.words.join(' ')} cannot compile iffe's test for a symbol\n${screenfulOf(messages)}`.trimEnd(),
      );
    }
    return failsOnlyIn(at.file, messages) || this.validateFailure(compiler, question, outcome);
  }
}
