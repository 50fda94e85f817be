import { APPLE_CHECK, cString, includeLines, TARGET_VARIABLES } from '../../plan/index.js';
import type { MacroNames, Slot, Snippet } from '../../plan/index.js';
import { COMMAND_LINE } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { commonArgsOf, enablesWarning, HIDDEN, hidesComplaints } from '../model/index.js';
import type { CompilerArgs, ContextPart, Outcome, Question, Settings, World } from '../model/index.js';
import { byArchitecture, checkAgreement } from './architectures.js';
import { heedingDeploymentTarget, showsAppleTarget } from './apple.js';
import type { State } from './state.js';

/** A statement's place, and its prereqs less those that turned out absent. */
export interface Surroundings {
  readonly at: Place;
  readonly flags: readonly string[];
  readonly headers: readonly string[];
  readonly libraries: readonly string[];
  /** Another prereq group follows if this one fails. */
  readonly provisional: boolean;
  /** The flags will be kept if the probe succeeds, so a yes under other flags does not count. */
  readonly isSearch?: boolean;
}

export const bare = (at: Place): Surroundings => ({
  at,
  flags: [],
  headers: [],
  libraries: [],
  provisional: false,
});

/** What a probe may add to a snippet's question, or put in place of what it would have. */
export type QuestionChanges = Partial<
  Pick<
    Question,
    'at' | 'args' | 'commonArgs' | 'batch' | 'capture' | 'optional' | 'trial' | 'mustFail' | 'usually'
  >
>;

const included = (headers: readonly string[]): string[] => headers.map((header) => includeLines([header]));

const TYPES_INCLUDE = includeLines(['sys/types.h']);

/** The interpreter's state and world, with the operations that steps and probes share. */
export class Session {
  /** The place of the step that is being run. */
  at = COMMAND_LINE;

  constructor(
    readonly state: State,
    readonly world: World,
  ) {}

  get settings(): Settings {
    return this.state.settings;
  }

  set settings(settings: Settings) {
    this.state.settings = settings;
    this.state.commonArgs = commonArgsOf(settings);
    this.world.configure(settings);
  }

  nameOf({ plain, config, autoconf = config }: MacroNames): string {
    return this.settings.autoconf ? autoconf : this.settings.config ? config : plain;
  }

  /** True the first time that it is called with this key. */
  firstTime(key: string): boolean {
    if (this.state.done.get(key)) return false;
    this.state.done.set(key, true);
    return true;
  }

  /** The value that `--assume` gives a macro. */
  assumption(macro: string): string | undefined {
    const value = this.settings.assumptions.get(macro);
    if (value !== undefined) this.firstTime(`assumed ${macro}`);
    return value;
  }

  setVariable(name: string, value: string): void {
    this.state.variables.set(name, value);
    this.world.assign(name, value);
  }

  /** Gives an answer to expressions, to the shell and to the exports. */
  setAnswer(macro: string, answer: boolean | string): void {
    this.setVariable(macro, typeof answer === 'string' ? answer : answer ? '1' : '0');
    this.world.publish(macro, answer);
    if (Object.hasOwn(TARGET_VARIABLES, macro)) this.firstTime(`answered ${macro}`);
  }

  /** Sets a variable to plain text. If a list has its name, the exports get the list. */
  setText(name: string, text: string): void {
    this.setVariable(name, text);
    this.firstTime(`text ${name}`);
    if (!this.state.lists.get(name)) this.world.publish(name, cString(text));
  }

  /** Passes a line to later probes. */
  share(line: string, macro?: string): void {
    const { scope } = this.state;
    this.state.scope = { ...scope, definitions: scope.definitions.with(line, macro) };
  }

  shareMacro(macro: string, value: string): void {
    const earlier = this.state.macros.get(macro);
    if (earlier === value) return;
    this.state.macros.set(macro, value);
    this.share(`#define ${macro} ${value}`, earlier === undefined ? macro : undefined);
  }

  say(question: string): void {
    this.world.narrator.ask(question, this.settings);
  }

  /** Ends a `-v` line. A no stays unsaid while another group may yet give a yes. */
  reply(holds: boolean, { provisional }: Pick<Surroundings, 'provisional'>, detail?: string): void {
    this.world.narrator.answer(
      holds ? `yes${detail === undefined ? '' : ` (${detail})`}` : provisional ? '' : 'no',
    );
  }

  get targetsApple(): boolean {
    return this.state.appleCompiler === this.state.commonArgs.program.join(' ');
  }

  /**
   * Asks a question of every architecture that the compiler builds for.
   * @param subject What to call the question if their outcomes differ.
   * @param meaningOf The part of the preprocessor's output that they have to agree on.
   */
  async ask(question: Question, subject: string, meaningOf?: (output: string) => string): Promise<Outcome> {
    const questions = byArchitecture(question);
    const slices: Outcome[] = [];
    for (const slice of questions) {
      const outcome = await this.world.ask(slice);
      if (showsAppleTarget(outcome) && slice.context.includes(APPLE_CHECK)) {
        this.state.appleCompiler = this.state.commonArgs.program.join(' ');
        const substitute = heedingDeploymentTarget(question);
        return { substitute, ...(await this.ask(substitute, subject, meaningOf)) };
      }
      if (slice === question) return outcome;
      slices.push({ substitute: slice, ...outcome });
    }
    const resultOf = ({ passed, output = '' }: Outcome): string =>
      (passed && (question.measures ? output : meaningOf?.(output).trim())) || (passed ? 'yes' : 'no');
    checkAgreement(question.at, subject, questions, slices.map(resultOf));
    return { passed: false, ...slices[0], slices };
  }

  private argsFor({ stage, flags = [], libraries, line }: Snippet, around: Surroundings): CompilerArgs {
    const args = this.state.commonArgs
      .with(around.flags)
      .withLibraries(libraries ?? around.libraries)
      .with(flags)
      .forStage(stage);
    // Built-in snippets ignore warnings. Without the -W flags, their questions stay the same when `use` keeps
    // another.
    return line === undefined ? args.without('warnings', enablesWarning) : args;
  }

  /** Fills a snippet's slots. */
  question(snippet: Snippet, around: Surroundings, extra: QuestionChanges = {}): Question {
    const { state, settings } = this;
    const types = state.headers.get('sys/types.h')?.present ? [TYPES_INCLUDE] : [];
    const includes = included([...around.headers, ...(snippet.includes ?? [])]);
    const fill = (slot: Slot): ContextPart[] => {
      if (slot === 'headers') return includes;
      if (slot === 'types') return types;
      if (slot === 'definitions') return [state.scope.definitions];
      if (slot === 'compatibility') return [state.compatibility];
      return [slot === 'hidden' ? HIDDEN : settings[slot]];
    };
    const context = snippet.context.flatMap(fill);
    const texts = context.filter((part) => typeof part === 'string').filter((part) => part !== '');
    // A header or a user's block may be testing the prereq headers themselves, so those are not in its prelude.
    const asksOfHeaders = snippet.header !== undefined || snippet.line !== undefined;
    const prelude = asksOfHeaders
      ? texts.filter((part) => part === TYPES_INCLUDE || !includes.includes(part))
      : texts;
    const usesNames = snippet.stage !== 'preprocess' && snippet.header === undefined;
    if (usesNames && snippet.context.includes('compatibility')) context.unshift(APPLE_CHECK);
    // Every question has the same fields in the same order. With spreads here, a dry run is much slower.
    const question: Question = {
      stage: snippet.stage,
      body: snippet.body,
      line: snippet.line,
      hidden: snippet.hidden,
      batch: extra.batch ?? snippet.batch,
      measures: snippet.measures,
      header: snippet.header,
      at: extra.at ?? around.at,
      args:
        extra.args ??
        (extra.trial
          ? state.commonArgs.with(around.flags).forStage(snippet.stage).without('silence', hidesComplaints)
          : this.argsFor(snippet, around)),
      commonArgs: extra.commonArgs ?? state.commonArgs,
      context,
      prelude,
      capture: extra.capture,
      optional: extra.optional,
      trial: extra.trial,
      mustFail: extra.mustFail,
      usually: extra.usually,
      isUsers: snippet.line !== undefined,
    };
    return this.targetsApple ? heedingDeploymentTarget(question) : question;
  }
}
