// What `iffe` and `iffe-run` share: running a plan as a process, with its signals, report and depfile.
import { availableParallelism } from 'node:os';
import { lateCompiler } from '../codegen/index.js';
import type { Plan } from '../plan/index.js';
import { replaceFile, runPlan, writeNow } from '../runner/index.js';
import type { RunOptions, RunResult } from '../runner/index.js';
import { encodeText, IffeError } from '../source/index.js';
import type { Arguments } from './arguments.js';
import { depfileText } from './depfile.js';
import { explain } from './explain.js';

const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const;
const REPORT_VERSION = 1;

function save(file: string, text: string): void {
  if (file === '-') writeNow(1, text);
  else replaceFile(process.cwd(), file, encodeText(text));
}

function reporting({ own }: Arguments): RunOptions['report'] {
  const file = own.get('report')?.at(-1);
  const explained = own.get('explain') ?? [];
  if (file === undefined && explained.length === 0) return undefined;
  const known = new Set<string>();
  return {
    wants(macro) {
      if (macro !== undefined) known.add(macro);
      return file !== undefined || explained.includes(macro ?? '');
    },
    take(probes, error) {
      for (const macro of explained) writeNow(2, explain(macro, probes, known));
      if (file !== undefined)
        save(file, `${JSON.stringify({ version: REPORT_VERSION, error, probes }, null, 2)}\n`);
    },
  };
}

/** Writes the report of a run that failed before it had a plan. */
export function planOrReport(given: Arguments, makePlan: () => Plan): Plan {
  try {
    return makePlan();
  } catch (error) {
    if (error instanceof IffeError && given.own.has('report')) reporting(given)?.take([], error.message);
    throw error;
  }
}

/**
 * V8's optimiser takes a core from the compilers, and a run ends before that pays. It is stopped a little late,
 * because Node's own modules load without their code cache once a flag has changed.
 */
function stopOptimiser(): void {
  setTimeout(() => process.getBuiltinModule('node:v8').setFlagsFromString('--no-opt'), 50).unref();
}

/** Cleans up after a signal, then dies of it, as a caller expects. */
async function untilSignal(run: (signal: AbortSignal) => Promise<RunResult>): Promise<RunResult> {
  const controller = new AbortController();
  const abort = (signal: NodeJS.Signals): void => controller.abort(signal);
  for (const signal of SIGNALS) process.on(signal, abort);
  try {
    return await run(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, abort);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason as NodeJS.Signals);
  }
}

export async function execute(
  plan: Plan,
  given: Arguments,
  {
    overrides,
    unchangedHeader,
    planFile,
  }: Pick<RunOptions, 'overrides' | 'unchangedHeader'> & { planFile?: string },
): Promise<number> {
  const { own } = given;
  const depfile = own.get('depfile')?.at(-1);
  stopOptimiser();
  const { headers, dependencies } = await untilSignal((signal) =>
    runPlan(plan, {
      cwd: process.cwd(),
      env: process.env,
      lateCompiler,
      overrides,
      unchangedHeader,
      jobs: Number(own.get('jobs')?.at(-1) ?? availableParallelism()),
      sequential: own.has('sequential'),
      showsProgress: () => process.stderr.isTTY && process.env.TERM !== 'dumb',
      findsDependencies: depfile !== undefined,
      writeOutput: (text) => writeNow(1, text),
      writeError: (text) => writeNow(2, text),
      report: reporting(given),
      signal,
    }),
  );
  if (depfile === undefined) return 0;
  const written = headers.flatMap(({ file }) => file ?? []);
  const targets = own.get('depfile-target') ?? (written.length > 0 ? written : [depfile]);
  const inputs = [...(planFile === undefined ? [] : [planFile]), ...dependencies].filter(
    (file) => !written.includes(file),
  );
  save(depfile, depfileText(targets, inputs));
  return 0;
}
