// Everything that the interpreter can do to the outside. A run has the real one; a dry run has one that
// guesses answers and does nothing.
import type { InputStep, LateCompiler, Script, Step } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import type { Outcome, Prober, Question } from './question.js';
import type { Settings } from './settings.js';
import type { WordList } from './word-list.js';

export interface ProgramRequest {
  readonly at: Place;
  /** A program that a question built, or the text of a script. */
  readonly program: { readonly path: string; readonly builtBy: Question } | { readonly script: string };
  readonly args: readonly string[];
  readonly keepsOutput: boolean;
  /** It only shows whether programs run here, so a failure to start is its answer and no error. */
  readonly isControl?: true;
}

/** How a program or shell script ended. */
export interface Execution {
  readonly end: 'exit' | 'signal' | 'timeout' | 'load';
  readonly status: number;
  readonly signal?: string;
  readonly output: string;
  readonly errors: string;
}

/** What a query gave. As in a shell, the status is 127 if its program is not found. */
export interface Reply {
  readonly status: number;
  readonly output: string;
  readonly errors: string;
}

export interface ShellRequest {
  readonly at: Place;
  readonly script: Script;
  /** The script runs in the run's own shell and not in a subshell, so later blocks see the variables that it sets. */
  readonly lasting: boolean;
  /** The positional parameters, given the values that the shell knows `$cc` and `$tmp` by. */
  readonly args?: (cc: string, tmp: string) => readonly string[];
  readonly cc: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
}

/** Why a probe that needs no compiler, or whose code did not fail, is a no. */
export type PlainCause = 'not-found' | 'false' | 'succeeded' | 'assumed';

/** The `test` of a finding about a header or library that a statement only needs. */
export const PREREQ = 'prereq';

/** A probe's answer with its evidence. */
export interface Finding {
  readonly at: Place;
  readonly test: string;
  readonly operand: string;
  readonly macro?: string;
  /** What a configure script calls it, if it shows it. */
  readonly label?: string;
  /** Another prereq group follows if this is a no. */
  readonly isProvisional?: boolean;
  /** It is about a header or library that a statement only needs, or passes on. */
  readonly isIncidental?: boolean;
  /** The prereqs of this try, if the statement has several groups. */
  readonly group?: readonly string[];
  readonly holds: boolean;
  readonly value?: string;
  /** What `-v` adds to a yes: a version, a path or an option's value. */
  readonly detail?: string;
  readonly cause?: PlainCause;
  readonly asked: readonly { readonly question: Question; readonly outcome: Outcome }[];
  readonly execution?: Execution;
}

/** What starts a header, which decides its name and its guard. */
export interface HeaderStart {
  /** A statement that gives the guard, gives the name, or runs a file; an `open` step; or anything else. */
  readonly by: 'guard' | 'name' | 'file' | 'step' | 'other';
  readonly operand: string;
  readonly subject: string;
  readonly stem: string;
}

/** One answer as a line of C and as a line for a shell. */
export interface AnswerLines {
  readonly macro: string;
  readonly c?: string;
  readonly shell?: string;
}

export type TrailerStep = Extract<Step, { kind: 'version' | 'api' }>;

export interface HeaderSink {
  /**
   * Chooses the output file, and says whether the choice was taken: an option outranks a statement, which outranks
   * the input file's name. An empty name means that the header is kept only in memory.
   */
  choose(name: string, firmness: 'input' | 'statement' | 'option'): boolean;
  readFrom(file: string): void;
  /**
   * Starts a header if the chosen one is not yet open, and says whether it did. Then writes the answers that were
   * held.
   */
  begin(start: HeaderStart, settings: Settings): boolean;
  write(text: string): void;
  /** With `once`, skips a line that this header has already. */
  answer(lines: AnswerLines, settings: Settings, once?: boolean): void;
  /** Keeps a prereq's answer until the next probe begins. */
  hold(lines: AnswerLines): void;
  /** `ver` and `api` add macros that are written at the end of the header. */
  addToEnd(step: TrailerStep): void;
}

/** What goes to standard error. */
export interface Narrator {
  /** Starts a `-v` line. */
  ask(question: string, settings: Settings): void;
  /** Ends the line for now, because the probe may write lines of its own. */
  interrupt(): void;
  answer(answer: string): void;
  warn(at: Place | string, message: string): void;
}

/** A plain yes or no, a macro's value as C has it, or a list. */
export type Published = boolean | string | WordList;

/** What a project's template has besides the answers. Each value is plain text. */
export interface UsualVariables {
  /** These give way to an answer of the same name. */
  readonly defaults: Readonly<Record<string, string>>;
  /** The installation directories as they were given, and the paths to the source and build directories. */
  readonly places: Readonly<Record<string, string>>;
  /** The parts of CFLAGS and its like, in order: the user's text as it stands, and lists of words that `use` kept. */
  readonly flags: Readonly<Record<string, readonly (string | readonly string[])[]>>;
}

export type TemplateVariables = (input: string, output: string) => UsualVariables;

export interface World extends Prober {
  readonly cwd: string;
  /** Whether the run records each file that it reads, as `--depfile` needs. */
  readonly findsDependencies: boolean;
  readonly planTest: LateCompiler['planTest'];
  readonly header: HeaderSink;
  readonly narrator: Narrator;
  /** Runs a program that only looks something up and changes nothing, such as pkg-config. It may run early. */
  query(command: readonly string[]): Promise<Reply>;
  /** Called whenever the settings change. */
  configure(settings: Settings): void;
  environment(name: string): string | undefined;
  setEnvironment(name: string, value: string): void;
  /** Gives an answer or a list to the exports and templates. A later one of the same name replaces it. */
  publish(name: string, value: Published): void;
  /** Tells the shell of an answer. */
  assign(name: string, value: string): void;
  /**
   * A variable's value in the run's shell. Null if it is unset there, and undefined if no block can have changed it.
   */
  shellVariable(name: string): Promise<string | null | undefined>;
  execute(request: ProgramRequest): Promise<Execution>;
  shell(request: ShellRequest): Promise<Execution>;
  readFile(file: string): string | undefined;
  isWorkingDirectory(path: string): boolean;
  /** @param model A directory whose subdirectories the new one gets too. */
  makeDirectory(path: string, model: string | undefined): void;
  load(file: string, at: Place, running: readonly string[]): InputStep;
  record(finding: Finding): void;
}
