import { COMPATIBILITY_MACROS, forEachStep } from '../../plan/index.js';
import type { Plan, Setting } from '../../plan/index.js';
import { COMMAND_LINE, describeError, encodeText, IffeError, systemErrorCode } from '../../source/index.js';
import { AnswerFiles, configureValues } from '../exports/index.js';
import {
  advance,
  applySetting,
  declare,
  directoriesAsGiven,
  startOf,
  usualVariables,
  warnOfOtherSpellings,
  warnOfUnnamedOptions,
} from '../interpreter/index.js';
import type { Cursor } from '../interpreter/index.js';
import type { Header } from '../output/index.js';
import { addPackageRoots, initialState, Session } from '../session/index.js';
import { ShellExit } from '../system/index.js';
import { addPlannedFiles } from './file-guard.js';
import { RealWorld } from './real-world.js';
import type { RunOptions } from './run-options.js';

export interface RunResult {
  readonly headers: readonly Header[];
  /** Empty unless they were asked for. */
  readonly dependencies: readonly string[];
}

/** Once libast has found its feature-test macros, every probe of its build must be compiled with them. */
function compatibilityText(world: RealWorld): string {
  const standards = world.readUnguarded(
    `${world.environment('INSTALLROOT') ?? ''}/src/lib/libast/FEATURE/standards`,
  );
  return standards === undefined ? COMPATIBILITY_MACROS : `${COMPATIBILITY_MACROS}${standards}\n`;
}

/** Sorts `--stdio` and `--out` last: they start the compiler, so the other options have to be in place. */
const appliesLast = ({ option }: Setting): number => Number(option === 'stdio' || option === 'out');

/** Make exports CC to every command, so it is not obeyed unasked; but nor should it be ignored in silence. */
function warnOfUnusedCompiler(
  { options, steps }: Plan,
  overrides: readonly Setting[],
  world: RealWorld,
): void {
  const named = world.environment('CC')?.trim();
  const choosesCompiler = ({ option }: Setting): boolean => /^(?:cc|env)$/.test(option);
  let isChosen = [...options, ...overrides].some(choosesCompiler);
  if (!named || named === 'cc' || isChosen) return;
  forEachStep(
    steps,
    (step) =>
      (isChosen ||=
        (step.kind === 'set' && choosesCompiler(step)) || (step.kind === 'default' && step.name === 'CC')),
  );
  if (!isChosen)
    world.narrator.warn(
      '$CC',
      `CC is '${named}', but cc is probed; give --env to use CC, or name the compiler with --cc`,
    );
}

async function interpret(plan: Plan, world: RealWorld, { overrides, signal }: RunOptions): Promise<Session> {
  const state = initialState(compatibilityText(world), new Set(overrides.map(({ option }) => option)));
  const session = new Session(state, world);
  let cursor: Cursor | undefined = startOf(plan.steps);
  warnOfUnusedCompiler(plan, overrides, world);
  addPackageRoots(session);
  for (const setting of [...plan.options, ...overrides].sort((a, b) => appliesLast(a) - appliesLast(b))) {
    await applySetting(session, setting, COMMAND_LINE, true);
  }
  declare(session, plan.steps);
  for (; cursor && !signal?.aborted; cursor = await advance(session, cursor))
    world.speculator?.mark(cursor, state);
  await world.settle();
  if (signal?.aborted) throw new IffeError('error: interrupted');
  for (const macro of session.settings.assumptions.keys()) {
    if (!state.done.get(`assumed ${macro}`))
      world.narrator.warn('--assume', `no probe that ran defines ${macro}`);
  }
  warnOfUnnamedOptions(session);
  await warnOfOtherSpellings(session, plan.steps);
  world.header.finish();
  return session;
}

function valuesOf(session: Session, { published, settings, finished }: RealWorld): string {
  const { compiler = 'cc', userFlags } = session.state;
  const given = { CC: compiler, ...userFlags };
  return configureValues({
    published,
    settings,
    header: finished[0],
    given,
    directories: directoriesAsGiven(session),
  });
}

/** Runs a plan. However it ends, it leaves no process, no temporary file and no half-written header. */
export async function runPlan(plan: Plan, options: RunOptions): Promise<RunResult> {
  const world = new RealWorld(options);
  const interrupt = (): void => void world.interrupt();
  options.signal?.addEventListener('abort', interrupt);
  let failure: string | undefined;
  const { files, valuesFile } = options;
  try {
    addPlannedFiles(options.files, plan, options.overrides);
    const answerFiles = new AnswerFiles(options.files, world.narrator);
    answerFiles.prepare(plan, options.overrides);
    if (options.showsProgress) world.progress.start(plan, options.showsProgress);
    forEachStep(plan.steps, (step) => step.kind === 'input' && world.dependencies?.addFile(step.file));
    const session = await interpret(plan, world, options);
    if (valuesFile !== undefined) {
      files.stage({ file: valuesFile, role: 'values' }, { bytes: encodeText(valuesOf(session, world)) });
      return { headers: world.finished, dependencies: [] };
    }
    const usual = await usualVariables(session, (name) => answerFiles.mentions(name));
    const templates = answerFiles.stage(
      world.settings,
      world.published,
      world.finished,
      options.unchangedHeader,
      usual,
    );
    for (const file of templates) world.dependencies?.addFile(file);
    return { headers: world.finished, dependencies: world.dependencies?.list() ?? [] };
  } catch (error) {
    failure = describeError(error);
    // If a shell block ends the run under -v, or with status 0, iffe adds no message to the block's own.
    if (error instanceof ShellExit && (world.settings.verbose || error.status === 0))
      throw new IffeError('', error.status);
    throw systemErrorCode(error) === undefined || !(error instanceof Error)
      ? error
      : new IffeError(`error: ${error.message}`);
  } finally {
    const probes = await world.report?.settle();
    await world.close();
    options.signal?.removeEventListener('abort', interrupt);
    if (world.configureLog)
      files.write(
        { file: `${valuesFile}.log`, role: 'log' },
        { bytes: encodeText(world.configureLog.text + (failure ?? '')) },
      );
    if (probes) options.report?.take(probes, failure);
  }
}
