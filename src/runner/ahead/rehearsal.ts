// Runs the interpreter ahead of itself in a world where nothing happens, to learn what it is likely to ask.
import { IffeError } from '../../source/index.js';
import { advance } from '../interpreter/cursor.js';
import type { Cursor } from '../interpreter/cursor.js';
import { Session } from '../interpreter/session.js';
import { forkState } from '../interpreter/state.js';
import type { State } from '../interpreter/state.js';
import type { Outcome, Question } from '../question.js';
import { PREREQ } from '../world.js';
import type { Execution, Finding, HeaderSink, Narrator, World } from '../world.js';

/** Where the real run last stood between steps, and what it has been told since. */
export interface Checkpoint {
  readonly cursor: Cursor;
  readonly state: State;
  readonly outcomes: Outcome[];
  readonly executions: Execution[];
}

/** A question that the run will ask if the guesses before it are right. */
export interface Wish {
  readonly question: Question;
  readonly key: string;
  readonly guess: Outcome;
  /** How many of the rehearsal's uncertain macros come before it. */
  readonly uncertainCount: number;
}

export interface Foresight {
  /** What is known of a question: its outcome, or else a guess and whether work on it is under way. */
  consult(question: Question): { key: string; outcome: Outcome; state: 'known' | 'pending' | 'unknown' };
  /** Whether it would share a start of the compiler with others. */
  isShared(question: Question, key: string): boolean;
  /** How many questions that each need their own start are worth queueing. */
  readonly depth: number;
  readonly crossesPrograms: boolean;
}

/** These keep the cost of one rehearsal bounded, however long the plan is. */
const MOST_STEPS = 3000;
const MOST_WISHES = 3000;

const nothing = (): undefined => undefined;
const silentNarrator: Narrator = { ask: nothing, interrupt: nothing, answer: nothing, warn: nothing };
const silentHeader: HeaderSink = {
  choose: () => true,
  begin: () => true,
  readFrom: nothing,
  write: nothing,
  answer: nothing,
  hold: nothing,
  version: nothing,
  api: nothing,
};

/** Thrown where guessing can go no further. */
const END = new IffeError('the rehearsal ends here');

export class Rehearsal implements World {
  readonly wishes: Wish[] = [];
  /** The macros whose answers rest on a guess, in order. */
  readonly uncertain: string[] = [];
  /** It stopped at a limit, so going on later will find more. */
  truncated = false;

  readonly cwd: string;
  readonly header = silentHeader;
  readonly narrator = silentNarrator;
  readonly configure = nothing;
  readonly assign = nothing;
  private guessing = false;
  private lone = 0;
  private readonly outcomes: Iterator<Outcome, undefined>;
  private readonly executions: Iterator<Execution, undefined>;

  constructor(
    private readonly real: Pick<World, 'cwd' | 'environment' | 'readFile'>,
    private readonly foresight: Foresight,
    private readonly checkpoint: Checkpoint,
  ) {
    this.cwd = real.cwd;
    this.outcomes = [...checkpoint.outcomes].values();
    this.executions = [...checkpoint.executions].values();
  }

  async perform(): Promise<void> {
    const session = new Session(forkState(this.checkpoint.state), this);
    try {
      let cursor: Cursor | undefined = this.checkpoint.cursor;
      for (let steps = 0; cursor && steps < MOST_STEPS; steps++) cursor = await advance(session, cursor);
      this.truncated = cursor !== undefined;
    } catch (error) {
      // A wrong guess can lead to an error that the real run never meets.
      if (!(error instanceof IffeError)) throw error;
    }
  }

  ask(question: Question): Promise<Outcome> {
    const told = this.outcomes.next().value;
    if (told) return Promise.resolve(told);
    const { key, outcome, state } = this.foresight.consult(question);
    this.guessing ||= state !== 'known';
    if (state === 'unknown') {
      this.wishes.push({ question, key, guess: outcome, uncertainCount: this.uncertain.length });
      if (!this.foresight.isShared(question, key)) this.lone++;
      this.truncated = this.lone >= this.foresight.depth || this.wishes.length >= MOST_WISHES;
    }
    return this.truncated ? Promise.reject(END) : Promise.resolve(outcome);
  }

  record({ test, macro }: Finding): void {
    // Prereqs are nearly always present, and headers often define their macros again.
    if (this.guessing && macro !== undefined && test !== PREREQ && test !== 'header')
      this.uncertain.push(macro);
  }

  execute(): Promise<Execution> {
    const told = this.executions.next().value;
    this.guessing ||= !told;
    if (!told && !this.foresight.crossesPrograms) return Promise.reject(END);
    return Promise.resolve(told ?? { end: 'exit', status: 0, output: '', errors: '' });
  }

  shell(): Promise<Execution> {
    const told = this.executions.next().value;
    return told ? Promise.resolve(told) : Promise.reject(END);
  }

  shellVariable(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  environment(name: string): string | undefined {
    return this.real.environment(name);
  }

  /** If the real run has made the change already, this step can go on. */
  setEnvironment(name: string, value: string): void {
    if (!value.startsWith(this.environment(name) ?? '\0')) throw END;
  }

  readFile(file: string): string | undefined {
    return this.real.readFile(file);
  }

  load(): never {
    throw END;
  }
}
