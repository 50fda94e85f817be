// Learns what the run is likely to ask, by running the same interpreter on a copy of its state. The interpreter gets
// a `World` that writes nothing, and that guesses each outcome which is not known yet. The dry run stops at whatever
// could change files or the environment, such as a test program or a shell block.
import { forEachStep, libraryMacro } from '../../plan/index.js';
import type { InputStep, MacroNames, Step } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { advance } from '../interpreter/index.js';
import type { Cursor } from '../interpreter/index.js';
import type {
  Execution,
  Finding,
  HeaderSink,
  Narrator,
  Outcome,
  Question,
  Reply,
  World,
} from '../model/index.js';
import { forkState, Session } from '../session/index.js';
import type { State } from '../session/index.js';
import { withDecisiveArgs } from './batches/flags.js';
import type { PendingProbe, Trial } from './job.js';
import type { Knowledge } from './knowledge.js';

/** Where the real run last stood between steps. */
export interface Checkpoint {
  readonly cursor: Cursor;
  readonly state: State;
}

/** The parts of the real world that can be used without any effect. */
export type Outside = Pick<
  World,
  'cwd' | 'findsDependencies' | 'planTest' | 'environment' | 'readFile' | 'isWorkingDirectory'
> & {
  /** Runs a command that only looks something up, such as pkg-config. Gives nothing if the reply is slow to come. */
  readonly query: (command: readonly string[]) => Promise<Reply | undefined>;
};

interface DryRunSetup {
  readonly outside: Outside;
  readonly adapt: (question: Question) => Question;
  readonly knowledge: Knowledge;
  /** The dry run stops after this many questions that no batch can take. */
  readonly loneQuestions: number;
}

export interface DryRunFindings {
  readonly pending: PendingProbe[];
  /** The macros whose answers rest on a guess, in order. */
  readonly uncertain: string[];
  /** The dry run stopped at a limit or behind a flag on trial, so a later one will find more. */
  isTruncated: boolean;
}

/** These keep the cost of one dry run bounded, however long the plan is. */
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
  addToEnd: nothing,
};
const SUCCESS: Execution = { end: 'exit', status: 0, output: '', errors: '' };

class GuessingWorld implements World {
  readonly findings: DryRunFindings = { pending: [], uncertain: [], isTruncated: false };
  /** Set at a limit, or at something whose effect cannot be guessed. The rest of that step is then ignored. */
  hasStopped = false;
  /** Once an outcome has been guessed, every later answer is uncertain. */
  guessCount = 0;
  private loneCount = 0;
  /** The trials whose outcomes were guessed, by the words that `use` may keep of them. */
  private readonly guessedTrials = new Map<string, Trial>();

  readonly cwd: string;
  readonly findsDependencies: boolean;
  readonly planTest: World['planTest'];
  readonly header = silentHeader;
  readonly narrator = silentNarrator;
  readonly configure = nothing;
  readonly assign = nothing;
  readonly publish = nothing;
  readonly isWorkingDirectory = (path: string): boolean => this.setup.outside.isWorkingDirectory(path);

  constructor(
    private readonly setup: DryRunSetup,
    private readonly state: State,
  ) {
    this.cwd = setup.outside.cwd;
    this.findsDependencies = setup.outside.findsDependencies;
    this.planTest = setup.outside.planTest;
  }

  /** Gives the known outcome, or else a guess. A question that no job has taken up becomes a pending probe. */
  private consult(asked: Question): Outcome {
    const { knowledge, adapt, loneQuestions } = this.setup;
    const { findings, guessedTrials } = this;
    const question = withDecisiveArgs(adapt(asked), this.state.settings);
    const key = knowledge.keys.whole(question);
    const prediction = knowledge.lookUp(question, key);
    if (prediction?.result && !(prediction.result instanceof Error)) return prediction.result;
    this.guessCount++;
    const trials = question.args.words.flatMap((word) => guessedTrials.get(word) ?? []);
    // `-Wno-x` is tried as `-Wx`.
    for (const word of question.trial?.flatMap((flag) => [flag, flag.replace('-W', '-Wno-')]) ?? [])
      guessedTrials.set(word, { question, key });
    const guess = knowledge.guess(question);
    if (prediction) return guess;
    findings.pending.push({ question, key, guess, trials, uncertainCount: findings.uncertain.length });
    if (!knowledge.mayBatch(question, key)) this.loneCount++;
    // Nothing further on can start until the compiler's flags are settled, and any refusal would change it all.
    // Stopping here saves a twentieth of the benchmark's configure step.
    const isHeldUp = !question.trial && trials.some((trial) => trial.question.stage === 'compile');
    this.hasStopped = findings.isTruncated =
      isHeldUp || this.loneCount >= loneQuestions || findings.pending.length >= MOST_PENDING;
    return guess;
  }

  ask(question: Question): Promise<Outcome> {
    return Promise.resolve(this.hasStopped ? { passed: false } : this.consult(question));
  }

  record({ isIncidental, macro }: Finding): void {
    // A prereq header's macro is taken as certain: the header is nearly always there, and headers often define the
    // macro too.
    if (this.guessCount > 0 && macro !== undefined && !isIncidental) this.findings.uncertain.push(macro);
  }

  execute(): Promise<Execution> {
    return this.shell();
  }

  shell(): Promise<Execution> {
    this.hasStopped = true;
    return Promise.resolve(SUCCESS);
  }

  async query(command: readonly string[]): Promise<Reply> {
    const reply = this.hasStopped ? undefined : await this.setup.outside.query(command);
    this.hasStopped ||= !reply;
    return reply ?? SUCCESS;
  }

  shellVariable(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  environment(name: string): string | undefined {
    return this.setup.outside.environment(name);
  }

  makeDirectory(): void {
    this.hasStopped = true;
  }

  setEnvironment(): void {
    this.hasStopped = true;
  }

  readFile(file: string): string | undefined {
    return this.setup.outside.readFile(file);
  }

  load(file: string, at: Place): InputStep {
    this.hasStopped = true;
    return { kind: 'input', at, file };
  }
}

/** The macros that any branch or prereq group of a step can define, including those that the guesses did not take. */
function macrosOfAlternatives(session: Session, step: Step | undefined): string[] {
  const names: MacroNames[] = [];
  if (step?.kind !== 'if' && (step?.kind !== 'test' || step.attempts.length < 2)) return [];
  forEachStep([step], (inner) => {
    if (inner.kind !== 'test') return;
    names.push(...inner.probes.map(({ macro }) => macro));
    for (const { libraries } of inner.attempts) names.push(...libraries.map(libraryMacro));
  });
  return names.map((name) => session.nameOf(name));
}

/**
 * A kept `-L` changes the loader's path, which the compiler sees too, so it drops all work done ahead. Looking no
 * further until such a search is answered saves a tenth of the starts of a configure step that keeps one.
 */
function mayKeepLibraryDirectory({ steps, index, branch }: Cursor, { current }: Knowledge): boolean {
  const step = steps[index];
  const test = step?.kind === 'if' ? step.branches[branch]?.condition : step;
  if (test?.kind !== 'test' || !test.verb) return false;
  return test.attempts.some((attempt) => current.guesses.bringsLibrary(attempt));
}

export async function dryRun(checkpoint: Checkpoint, setup: DryRunSetup): Promise<DryRunFindings> {
  const state = forkState(checkpoint.state);
  const world = new GuessingWorld(setup, state);
  const { findings } = world;
  const session = new Session(state, world);
  let cursor: Cursor | undefined = checkpoint.cursor;
  try {
    for (let steps = 0; cursor && !world.hasStopped; steps++) {
      if (steps === MOST_STEPS) return { ...findings, isTruncated: true };
      const { guessCount } = world;
      const isRisky = mayKeepLibraryDirectory(cursor, setup.knowledge);
      // With these macros poisoned too, later outcomes hold whichever branch the previous step really takes. That
      // saves 9% of the benchmark's configure step.
      if (guessCount > 0 && cursor.branch === 0)
        findings.uncertain.push(...macrosOfAlternatives(session, cursor.steps[cursor.index - 1]));
      cursor = await advance(session, cursor);
      if (isRisky && world.guessCount > guessCount) break;
    }
  } catch (error) {
    // A wrong guess can lead to an error that the real run never meets.
    if (!(error instanceof IffeError)) throw error;
  }
  return findings;
}
