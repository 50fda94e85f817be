// A no is only worth anything from a compiler that can say yes, and a yes from one that can say no.
// Real work usually shows both; a control is compiled only where it has not.
import { IffeError } from '../../source/index.js';
import type { Narrator, Outcome, Question } from '../model/index.js';
import type { Build, Built, Compiler } from './compiler.js';

export const CONTROL_PROGRAM = 'int main(void) { return 0; }\n';

const STAGES = ['preprocess', 'syntax', 'compile', 'link'] as const;

/** Those that cannot make the control fail are left out, so that one control serves many probes. */
const riskyFlags = ({ flags }: Build): string[] =>
  flags.filter((flag) => !/^-(?:[IL].|[DU]\w+(?:=|$))/.test(flag));

const keyOf = (build: Build): string => JSON.stringify([build.compiler, riskyFlags(build), build.prelude]);

export class Health {
  /** The furthest stage that has passed, for each compiler, flags and prelude. */
  private readonly reached = new Map<string, number>();
  private readonly rejecting = new Set<string>();

  constructor(private readonly narrator: Narrator) {}

  /** Notes the evidence of any start of the compiler. */
  observe(build: Build, passed: boolean): void {
    if (!passed) this.rejecting.add(build.compiler.join(' '));
    else
      for (const proven of [
        build,
        { ...build, prelude: '' },
        { ...build, flags: [] },
        { ...build, flags: [], prelude: '' },
      ])
        this.note(proven);
  }

  private rank({ stage }: Build): number {
    return STAGES.indexOf(stage === 'run' ? 'link' : stage);
  }

  private note(build: Build): void {
    this.reached.set(keyOf(build), Math.max(this.reached.get(keyOf(build)) ?? -1, this.rank(build)));
  }

  /** The control's failure, unless it passes or is known to. */
  private async control(compiler: Compiler, build: Build): Promise<Built | undefined> {
    if ((this.reached.get(keyOf(build)) ?? -1) >= this.rank(build)) return undefined;
    const built = await compiler.build(build, [build.prelude + CONTROL_PROGRAM]);
    return built.passed ? undefined : built;
  }

  private async vouchForNo(compiler: Compiler, question: Question, { unlinked }: Outcome): Promise<void> {
    const stage = unlinked ? 'link' : question.stage === 'preprocess' ? 'preprocess' : 'compile';
    // What got as far as the linker has a sound prelude.
    const [flags, prelude] = [question.optional ? [] : question.flags, unlinked ? '' : question.prelude];
    const whole: Build = { ...question, stage, flags, prelude, libraries: [], capture: undefined };
    const failure = await this.control(compiler, whole);
    if (!failure) return;
    const broken = await this.control(compiler, { ...whole, flags: [], prelude: '' });
    if (broken) {
      const what = `${question.compiler.join(' ')}: not a working C compiler: it cannot ${stage} an empty program`;
      throw IffeError.at(question.at, `${what}\n${broken.messages}`.trimEnd());
    }
    const badFlags = await this.control(compiler, { ...whole, prelude: '' });
    const culprit = badFlags
      ? `with ${riskyFlags(whole).join(' ')}`
      : 'after the headers that start every probe';
    const [first = ''] = (badFlags ?? failure).messages.match(/^.*(?:error|unrecognized|cannot).*$/m) ?? [];
    this.narrator.warn(question.at, `even an empty program fails to ${stage} ${culprit}: ${first}`);
    // Once is enough.
    this.note(whole);
  }

  /** Throws if the outcome is the fault of the compiler, and warns if it is the fault of flags or the prelude. */
  async vouch(compiler: Compiler, question: Question, outcome: Outcome): Promise<void> {
    if (question.mustFail && !outcome.passed) return;
    // Without messages, a no was singled out in a file that was otherwise sound.
    if (!outcome.passed)
      return outcome.messages === undefined ? undefined : this.vouchForNo(compiler, question, outcome);
    // More flags, as from `ref`, leave it the same compiler.
    if ([...this.rejecting].some((known) => `${question.compiler.join(' ')} `.startsWith(`${known} `)))
      return;
    const build: Build = { ...question, stage: 'compile', flags: [], prelude: '', capture: undefined };
    if ((await compiler.build(build, ['int iffe_checks_that_the_compiler_rejects_this = ;\n'])).passed) {
      throw IffeError.at(
        question.at,
        `${question.compiler.join(' ')}: not a C compiler: it accepts what is not C`,
      );
    }
  }
}
