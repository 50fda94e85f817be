import {
  flagsBesideLinkLine,
  IMPLIED_HEADERS,
  labelOf,
  linkLineOf,
  mainSnippetOf,
} from '../../plan/index.js';
import type { Aggregate, Attempt, Fallback, Probe, Snippet, TestStep, Wording } from '../../plan/index.js';
import { NO_ADDITIONS } from '../model/index.js';
import type {
  Execution,
  Finding,
  Outcome,
  PlainCause,
  ProgramRequest,
  Question,
  ShellRequest,
} from '../model/index.js';
import { absentLines, checkAgreement, definedLines } from '../session/index.js';
import type { QuestionChanges, Session, Surroundings } from '../session/index.js';

export type ProbeOf<Name extends Probe['method']> = Extract<Probe, { method: Name }>;

interface Conclusion {
  readonly holds: boolean;
  /** The macro's value if it holds. The default is 1. */
  readonly value?: string;
  /** Replaces the probe's own comments. An answer without one is not written. */
  readonly comments?: Pick<Wording, 'yes' | 'no'>;
  /** What `-v` adds to a yes. */
  readonly detail?: string;
  readonly fallback?: Fallback;
  readonly cause?: PlainCause;
  /** Replaces the probe's own macro. */
  readonly macro?: string;
}

const wordsOf = (group: Attempt): string[] => [
  ...flagsBesideLinkLine(group),
  ...group.files.filter((file) => !IMPLIED_HEADERS.includes(file)),
  ...linkLineOf(group),
];

/** One probe under one prereq group: what it may ask, and how its answer is given out. */
export class ProbeRun {
  macro: string;
  readonly defines: Probe['defines'];
  /** Stands in for a missing `note{`. */
  impliedNote: string | undefined;
  execution: Execution | undefined;
  /** The flags and libraries that a yes needs besides the group's prereqs, for `use` to keep. */
  gains = NO_ADDITIONS;
  /** The answer, once it is reported. */
  finding: Finding | undefined;
  private readonly asked: Finding['asked'][number][] = [];

  constructor(
    readonly session: Session,
    readonly step: TestStep,
    readonly probe: Probe,
    readonly around: Surroundings,
    readonly attempt: Attempt,
    private readonly silenced: boolean,
    /** The group as the statement has it. `attempt` lacks what is absent or already kept. */
    private readonly group: Attempt = attempt,
  ) {
    this.macro = this.nameAs();
    // Autoconf has a name for a header with a hyphen too.
    const defines = session.settings.autoconf && probe.method === 'header' ? 'macro' : probe.defines;
    this.defines = silenced && probe.method !== 'expression' ? 'nothing' : defines;
  }

  /** The macro's name, which under `--autoconf` tells how the structure of a `mem` is declared. */
  nameAs(aggregate?: Aggregate): string {
    const { session, probe } = this;
    return (
      (session.settings.autoconf && aggregate && probe.macro.byAggregate?.[aggregate]) ||
      session.nameOf(probe.macro)
    );
  }

  get wording(): Wording {
    if (!this.probe.wording) throw new Error('a saved plan was not upgraded');
    return this.probe.wording;
  }

  private get isZeroIfAbsent(): boolean {
    const { zeroIfAbsent: option } = this.probe;
    return option !== undefined && this.session.settings[option];
  }

  /** Whether the answer is a number, such as a size, so that a 1 is exported as 1 and not as a yes. */
  private get measures(): boolean {
    const { probe } = this;
    return probe.method === 'block'
      ? probe.action === 'status'
      : mainSnippetOf(probe, false)?.measures === true;
  }

  /** The macro is defined when the test fails, and not when it succeeds. */
  get inverts(): boolean {
    const { probe, step, session } = this;
    const byConfig =
      probe.method === 'checks' && probe.configInverts && session.settings.config && step.name === undefined;
    // A macro has to agree with what `use` keeps, so there `!` inverts only a name that the statement gives.
    const byNegation = step.negated && (!step.verb || step.name !== undefined);
    return byNegation !== Boolean(byConfig);
  }

  /** Nothing but a hyphen in its operand keeps this probe from defining a macro. */
  get losesMacro(): boolean {
    const { operand, method } = this.probe;
    return (
      this.defines === 'nothing' &&
      !this.silenced &&
      /\w-/.test(operand) &&
      /^(?:header|block|path|command)$/.test(method)
    );
  }

  /** What an error calls this probe. */
  private get title(): string {
    const { test, operand } = this.probe;
    return operand === '-' ? test : `${test} ${operand}`;
  }

  /** @param meaningOf Picks what matters from the preprocessor's output, on which all architectures have to agree. */
  async ask(
    snippet: Snippet,
    extra?: QuestionChanges,
    meaningOf?: (output: string) => string,
  ): Promise<Outcome> {
    const question = this.session.question(snippet, this.around, extra);
    const outcome = await this.session.ask(question, this.title, meaningOf);
    return this.addEvidence(outcome.substitute ?? question, outcome);
  }

  addEvidence(question: Question, outcome: Outcome): Outcome {
    this.asked.push({ question, outcome });
    return outcome;
  }

  /**
   * Runs the program that the last question built, if it built one, for each architecture. With `isControl`, the
   * first failure is the result, and the architectures need not agree.
   */
  async execute(request: Omit<ProgramRequest, 'at' | 'program'>): Promise<Execution | undefined> {
    const last = this.asked.at(-1);
    const [questions, executions]: [Question[], Execution[]] = [[], []];
    for (const { program: path, substitute } of last ? (last.outcome.slices ?? [last.outcome]) : []) {
      if (path === undefined || !last) return undefined;
      const builtBy = substitute ?? last.question;
      const execution = await this.session.world.execute({
        ...request,
        at: this.around.at,
        program: { path, builtBy },
      });
      if (request.isControl && execution.status !== 0) return execution;
      questions.push(builtBy);
      executions.push(execution);
    }
    const resultOf = ({ signal, status, output }: Execution): string =>
      `${signal ?? `status ${status}`}${output && ` with the output ${JSON.stringify(output)}`}`;
    checkAgreement(this.around.at, this.title, questions, executions.map(resultOf));
    return executions[0];
  }

  dropLastEvidence(): void {
    this.asked.pop();
  }

  write(text: string): void {
    this.session.world.header.write(text);
  }

  warn(message: string): void {
    this.session.world.narrator.warn(this.around.at, message);
  }

  shellContext(): Pick<ShellRequest, 'cc' | 'variables'> {
    const { commonArgs, strictLinkFlags = [] } = this.session.state;
    const variables = {
      m: this.silenced ? '-' : this.macro,
      v: this.probe.subject,
      static: strictLinkFlags.join(' '),
    };
    return {
      cc: commonArgs.with([
        ...this.around.flags,
        ...(this.probe.method === 'package' && !this.step.verb ? this.gains.compile : []),
      ]).words,
      variables,
    };
  }

  /** Starts the `-v` line. */
  announce(question = this.wording.question): void {
    this.session.say(question);
  }

  /** Ends the `-v` line, and notes the answer for the report. */
  report({ holds, value, detail, cause, macro = this.macro }: Conclusion): void {
    const { session, around, probe, execution } = this;
    session.reply(holds, around, detail);
    const isNamed = probe.operand !== '-' || probe.defines !== 'nothing' || this.step.name !== undefined;
    const variable = 'variable' in probe && probe.defines === 'nothing' ? probe.variable : undefined;
    const { test, operand } = probe;
    const asked = this.asked.splice(0);
    this.finding = {
      at: around.at,
      test,
      operand,
      macro: variable ?? (isNamed ? macro : undefined),
      label: labelOf(probe, this.step),
      isProvisional: around.provisional,
      group: this.step.attempts.length > 1 ? wordsOf(this.group) : undefined,
      holds,
      value,
      detail,
      cause,
      asked,
      execution,
    };
    session.world.record(this.finding);
  }

  /** Defines a macro for later probes and expressions, and writes it. */
  define(macro: string, value: string, comment: string | undefined): void {
    const { session } = this;
    session.setAnswer(macro, value === '1' && !this.measures ? true : value);
    session.firstTime(`succeeded ${macro}`);
    if (this.defines === 'variable') return;
    session.shareMacro(macro, value);
    if (comment !== undefined)
      session.world.header.answer(definedLines(macro, value, comment), session.settings);
  }

  /** Writes that a macro is not defined, and what stands in for the missing thing. */
  undefine(macro: string, comment: string | undefined, fallback?: Fallback): void {
    const { settings, world } = this.session;
    this.session.setAnswer(macro, false);
    if (this.defines === 'variable') return;
    if (comment !== undefined) {
      const lines = this.isZeroIfAbsent
        ? definedLines(macro, '0', comment)
        : absentLines(macro, comment, settings);
      world.header.answer(lines, settings);
    }
    if (!fallback) return;
    world.header.answer(definedLines(this.probe.subject, fallback.value, fallback.comment), settings);
    world.publish(this.probe.subject, fallback.value);
  }

  /** Reports an answer and gives it to the probe's macro. */
  conclude(conclusion: Conclusion): boolean {
    const { holds, value = '1', comments = this.wording, fallback, macro = this.macro } = conclusion;
    const comment = holds ? comments.yes : comments.no;
    this.report(conclusion);
    if (this.defines === 'nothing' || (!holds && this.around.provisional)) return holds;
    if (fallback) this.session.world.publish(this.probe.subject, false);
    if (holds === this.inverts) this.undefine(macro, comment, fallback);
    else this.define(macro, holds ? value : '1', comment);
    return holds;
  }
}
