// Control flow. A cursor is an immutable position in the plan, so a dry run can start from any.
import { baseName, holdsStatements, withoutSuffix } from '../../plan/index.js';
import type { DeferredStep, IfStep, InputStep, Step, TestStep } from '../../plan/index.js';
import { learnTarget } from '../session/index.js';
import type { Session } from '../session/index.js';
import { declare } from './declarations.js';
import { fillDeferred } from './deferred.js';
import { runSimpleStep } from './simple-steps.js';
import { runTest } from './test-step.js';

export interface Cursor {
  readonly steps: readonly Step[];
  readonly index: number;
  /** Which condition is next, when the step is an `if`. */
  readonly branch: number;
  /** The files that are being run, outermost first. */
  readonly running: readonly string[];
  /** Where to go on once these steps end. */
  readonly outer?: Cursor;
}

export const startOf = (steps: readonly Step[]): Cursor => ({ steps, index: 0, branch: 0, running: [] });

const after = (cursor: Cursor): Cursor => ({ ...cursor, index: cursor.index + 1, branch: 0 });

const inside = (cursor: Cursor, steps: readonly Step[]): Cursor => ({
  ...startOf(steps),
  running: cursor.running,
  outer: after(cursor),
});

const filled = (session: Session, step: TestStep | DeferredStep): TestStep | Promise<TestStep> =>
  step.kind === 'test' ? step : fillDeferred(session, step);

async function tryBranch(session: Session, cursor: Cursor, step: IfStep): Promise<Cursor> {
  const branch = step.branches[cursor.branch];
  if (!branch) return inside(cursor, step.otherwise);
  const holds = await runTest(session, await filled(session, branch.condition), true);
  return holds ? inside(cursor, branch.steps) : { ...cursor, branch: cursor.branch + 1 };
}

function enterFile(session: Session, cursor: Cursor, { file, at, steps }: Omit<InputStep, 'kind'>): Cursor {
  const { world } = session;
  const loaded = steps ?? world.load(file, at, cursor.running).steps ?? [];
  if (!steps) declare(session, loaded);
  if (file !== '-') {
    world.header.readFrom(file);
    world.header.choose(withoutSuffix(baseName(file)), 'input');
  }
  return { ...inside(cursor, loaded), running: [...cursor.running, file] };
}

const hasExports = ({ settings }: Session): boolean =>
  settings.exports.length + settings.templates.length > 0;

/** Runs one step, or one condition, and gives the next position if there is one. */
export async function advance(session: Session, cursor: Cursor): Promise<Cursor | undefined> {
  const step = cursor.steps[cursor.index];
  // Exports need IFFE_OS and IFFE_CPU. Finding them here, and not after the run, lets a dry run ask for them ahead.
  if (!step && !cursor.outer && hasExports(session)) await learnTarget(session);
  if (!step) return cursor.outer;
  session.at = step.at;
  if (step.kind === 'if') return tryBranch(session, cursor, step);
  if (step.kind === 'input') return enterFile(session, cursor, step);
  if (step.kind === 'test' || step.kind === 'deferred') {
    const test = await filled(session, step);
    const [probe] = test.probes;
    if (probe?.method === 'file' && holdsStatements(probe.operand))
      return enterFile(session, cursor, { file: probe.operand, at: test.at });
    await runTest(session, test, false);
  } else await runSimpleStep(session, step);
  return after(cursor);
}
