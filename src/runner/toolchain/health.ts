// A no is only worth anything from a compiler that can say yes, and a yes from one that can say no.
// Real work usually shows both; a control is compiled only where it has not.
import { IffeError } from '../../source/index.js';
import { EMPTY_PROGRAM, isLinking, withoutWarnings } from '../model/index.js';
import type { BuildStage, CompilerArgs, ContextPart, Narrator, Outcome, Question } from '../model/index.js';
import { removeFile } from '../system/index.js';
import { ignoresWarnings } from './command.js';
import type { Build } from './command.js';
import type { Builder, Built } from './compiler.js';
import { failsOnlyIn, showsAbsentHeader } from './messages.js';

const STAGES: readonly BuildStage[] = ['preprocess', 'assembly', 'compile', 'link'];

const rankOf = ({ stage }: Build): number => STAGES.indexOf(stage === 'run' ? 'link' : stage);

/** Those that cannot make a control fail are left out, so that one control serves many probes. */
const risky = (args: CompilerArgs): CompilerArgs =>
  args.without(
    'harmless',
    (flag, role) => role === 'library' || /^-(?:[IL].|[DU]\w+(?:=|$))/.test(flag.join('')),
  );

/** What a passing build proves of a control: it has its flags first, and its prelude or none. */
interface Proof {
  readonly flags: string;
  readonly prelude: string;
  readonly rank: number;
  readonly heedsWarnings: boolean;
}

function proofOf(build: Build): Proof {
  const args = risky(build.args);
  return {
    flags: `${[...args.program, ...args.flags.flat()].join('\0')}\0`,
    prelude: build.prelude?.join('') ?? '',
    rank: rankOf(build),
    heedsWarnings: !ignoresWarnings(build),
  };
}

const covers = (known: Proof, wanted: Proof): boolean =>
  known.rank >= wanted.rank &&
  (known.heedsWarnings || !wanted.heedsWarnings) &&
  known.flags.startsWith(wanted.flags) &&
  (wanted.prelude === '' || known.prelude === wanted.prelude);

function controlSource({ stage, prelude = [], isUsers }: Build): string {
  const text = isUsers ? withoutWarnings(prelude.join('')) : prelude.join('');
  return text + (isLinking(stage) ? EMPTY_PROGRAM.body : 'extern int iffe_unit;\n');
}

const firstError = (messages: string): string =>
  /^.*(?:error|unrecognized|cannot).*$/m.exec(messages)?.[0] ?? '';

export class Health {
  private readonly proofs: Proof[] = [];
  private readonly rejecting = new Set<string>();
  /** The standard headers that do not compile, by the arguments that every probe gets. */
  private readonly unusable = new Map<string, Set<string>>();

  constructor(private readonly narrator: Narrator) {}

  /** Notes the evidence of any start of the compiler. */
  observe(build: Build, passed: boolean): void {
    if (passed) this.note(build);
    else this.rejecting.add(build.args.program.join(' '));
  }

  /** Drops the evidence, because the compiler or its headers may have changed. */
  forget(): void {
    this.proofs.length = 0;
    this.unusable.clear();
  }

  private isProven(build: Build): boolean {
    const wanted = proofOf(build);
    return this.proofs.some((known) => covers(known, wanted));
  }

  private note(build: Build): void {
    if (!this.isProven(build)) this.proofs.push(proofOf(build));
  }

  /** The control's failure, unless it passes or is known to. */
  private async control(compiler: Builder, build: Build): Promise<Built | undefined> {
    if (this.isProven(build)) return undefined;
    const built = await compiler.build(build, [controlSource(build)]);
    removeFile(built.product);
    return built.passed ? undefined : built;
  }

  /** The question, less the standard headers of our own adding that this target cannot compile. */
  adapt(question: Question): Question {
    const unusable = this.unusable.size > 0 && this.unusable.get(question.commonArgs.forStage('compile').key);
    if (!unusable || !question.standardHeaders.some((part) => unusable.has(part))) return question;
    const usable = <Part extends ContextPart>(parts: readonly Part[]): Part[] =>
      parts.filter((part) => typeof part !== 'string' || !unusable.has(part));
    const { context, prelude, standardHeaders } = question;
    return {
      ...question,
      context: usable(context),
      prelude: usable(prelude),
      standardHeaders: usable(standardHeaders),
    };
  }

  private async findUnusable(
    compiler: Builder,
    { at, commonArgs, standardHeaders }: Question,
  ): Promise<boolean> {
    const args = commonArgs.forStage('compile');
    const unusable = new Set(this.unusable.get(args.key));
    const knownCount = unusable.size;
    for (const part of standardHeaders) {
      const failure = await this.control(compiler, { at, args, stage: 'compile', prelude: [part] });
      if (!failure) continue;
      unusable.add(part);
      if (showsAbsentHeader(failure.messages)) continue;
      const header = /<.*?>/.exec(part)?.[0];
      this.narrator.warn(
        at,
        `${header} does not compile, so probes go without it: ${firstError(failure.messages)}`,
      );
    }
    this.unusable.set(args.key, unusable);
    return unusable.size > knownCount;
  }

  private async vouchForNo(compiler: Builder, question: Question, { unlinked }: Outcome): Promise<boolean> {
    const { at, commonArgs, isUsers } = question;
    const stage = unlinked ? 'link' : question.stage === 'preprocess' ? 'preprocess' : 'compile';
    const args = (question.optional ? commonArgs : question.args)
      .withoutLibrariesBeyond(commonArgs)
      .forStage(stage);
    // What got as far as the linker has a sound prelude.
    const whole: Build = { at, args, stage, isUsers, prelude: unlinked ? [] : question.prelude };
    const failure = await this.control(compiler, whole);
    if (!failure) return true;
    const broken = await this.control(compiler, { ...whole, args: commonArgs.forStage(stage), prelude: [] });
    if (broken) {
      const what = `${commonArgs.words.join(' ')}: not a working C compiler: it cannot ${stage} an empty program`;
      throw IffeError.at(at, `${what}\n${broken.messages}`.trimEnd());
    }
    const badFlags = await this.control(compiler, { ...whole, prelude: [] });
    if (!badFlags && (await this.findUnusable(compiler, question))) return false;
    const culprit = badFlags
      ? `with ${risky(args).wordsBeyond(commonArgs).join(' ')}`
      : 'after the headers that start every probe';
    this.narrator.warn(
      at,
      `even an empty program fails to ${stage} ${culprit}: ${firstError((badFlags ?? failure).messages)}`,
    );
    // Once is enough.
    this.note(whole);
    return true;
  }

  private async vouchForYes(compiler: Builder, { at, commonArgs: args }: Question): Promise<void> {
    if (this.rejecting.has(args.program.join(' '))) return;
    const notC = 'int iffe_checks_that_the_compiler_rejects_this = ;\n';
    if ((await compiler.build({ at, args, stage: 'compile' }, [notC])).passed)
      throw IffeError.at(at, `${args.words.join(' ')}: not a C compiler: it accepts what is not C`);
  }

  /**
   * Throws if the outcome is the fault of the compiler, and warns if it is the fault of the user's flags or prelude.
   * False if it is the fault of our own text: `adapt` then gives another question to ask.
   */
  async vouch(compiler: Builder, question: Question, outcome: Outcome): Promise<boolean> {
    if (outcome.passed) await this.vouchForYes(compiler, question);
    if (outcome.passed || (question.mustFail && outcome.unlinked) || outcome.isSingledOut) return true;
    const isOwnFault = question.isUsers && failsOnlyIn(question.at.file, outcome.messages ?? '');
    return isOwnFault || this.vouchForNo(compiler, question, outcome);
  }
}
