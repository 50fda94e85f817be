// Runs the interpreter ahead of itself in a world where nothing happens, to learn what it is likely to ask.
import { IffeError } from '../../source/index.js';
import { advance } from '../interpreter/index.js';
import type { Cursor } from '../interpreter/index.js';
import type { Execution, Finding, HeaderSink, Narrator, Outcome, Question, World } from '../model/index.js';
import { forkState, Session } from '../session/index.js';
import type { State } from '../session/index.js';

/** Where the real run last stood between steps, and what it has been told since. */
export interface Checkpoint {
  readonly cursor: Cursor;
  readonly state: State;
  readonly outcomes: Outcome[];
  readonly executions: Execution[];
}

/** A question that the run will ask if the guesses before it are right. */
export interface PendingProbe {
  readonly question: Question;
  readonly key: string;
  readonly guess: Outcome;
  /** How many of the dry run's uncertain macros come before it. */
  readonly uncertainCount: number;
}

export interface Predictor {
  /** What is known of a question: its outcome, or else a guess and whether work on it is under way. */
  consult(question: Question): { key: string; outcome: Outcome; state: 'known' | 'pending' | 'unknown' };
  /** Whether it would share a start of the compiler with others. */
  isShared(question: Question, key: string): boolean;
  /** How many questions that each need their own start are worth queueing. */
  readonly depth: number;
  readonly crossesPrograms: boolean;
}

/** These keep the cost of one dryRun bounded, however long the plan is. */
const MOST_STEPS = 3000;
const MOST_PENDING = 3000;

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
const END = new IffeError('the dry run ends here');

export class DryRun implements World {
  readonly pending: PendingProbe[] = [];
  /** The macros whose answers rest on a guess, in order. */
  readonly uncertain: string[] = [];
  /** It stopped at a limit, so going on later will find more. */
  truncated = false;

  readonly cwd: string;
  readonly planTest: World['planTest'];
  readonly header = silentHeader;
  readonly narrator = silentNarrator;
  readonly configure = nothing;
  readonly assign = nothing;
  private guessing = false;
  private lone = 0;
  private readonly outcomes: Iterator<Outcome, undefined>;
  private readonly executions: Iterator<Execution, undefined>;

  constructor(
    private readonly real: Pick<World, 'cwd' | 'planTest' | 'environment' | 'readFile'>,
    private readonly predictor: Predictor,
    private readonly checkpoint: Checkpoint,
  ) {
    this.cwd = real.cwd;
    this.planTest = real.planTest;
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
    const { key, outcome, state } = this.predictor.consult(question);
    this.guessing ||= state !== 'known';
    if (state === 'unknown') {
      this.pending.push({ question, key, guess: outcome, uncertainCount: this.uncertain.length });
      if (!this.predictor.isShared(question, key)) this.lone++;
      this.truncated = this.lone >= this.predictor.depth || this.pending.length >= MOST_PENDING;
    }
    return this.truncated ? Promise.reject(END) : Promise.resolve(outcome);
  }

  record({ isIncidental, macro }: Finding): void {
    // Prereqs are nearly always present, and headers often define their macros again.
    if (this.guessing && macro !== undefined && !isIncidental) this.uncertain.push(macro);
  }

  execute(): Promise<Execution> {
    const told = this.executions.next().value;
    this.guessing ||= !told;
    if (!told && !this.predictor.crossesPrograms) return Promise.reject(END);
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
