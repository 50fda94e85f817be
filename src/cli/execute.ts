// What `iffe` and `iffe-run` share: running a plan as a process, with its signals, report and depfile.
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { lateCompiler } from '../driver/index.js';
import type { FileReader, Plan } from '../plan/index.js';
import { exactEnvironment, runPlan, takeLaunchNotes, usableCores, writeNow } from '../runner/index.js';
import type { RunFiles, RunOptions, RunResult } from '../runner/index.js';
import { encodeText } from '../source/index.js';
import type { Arguments } from './arguments.js';
import { addApparentInputs, commandFiles, outputNamed } from './command-files.js';
import { depfileText } from './depfile.js';
import { Reporting } from './reporting.js';

const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const;

interface Loaded {
  readonly plan: Plan;
  /** The file that it was saved in. */
  readonly planFile?: string;
}

/** Makes the plan. `read` gives an input's text, or undefined if there is no such file. */
type Load = (read: FileReader, files: RunFiles) => Loaded;

function loadOrReport(load: Load, given: Arguments, files: RunFiles, reporting: Reporting): Loaded {
  const texts: string[] = [];
  const read = (file: string): string | undefined => {
    const text = files.read(file);
    texts.push(text ?? '');
    reporting.addInput(file, text);
    return text;
  };
  try {
    return load(read, files);
  } catch (error) {
    throw reporting.failed(error, () => addApparentInputs(files, given, texts));
  }
}

function stageDepfile(
  given: Arguments,
  files: RunFiles,
  { headers, dependencies }: RunResult,
  planFile?: string,
): void {
  const depfile = outputNamed(given, 'depfile');
  if (!depfile) return;
  const written = headers.flatMap(({ file }) => file ?? []);
  const targets = given.own.get('depfile-target') ?? (written.length > 0 ? written : [depfile.file]);
  const inputs = [...(planFile === undefined ? [] : [planFile]), ...dependencies].filter(
    (file) => !written.includes(file),
  );
  files.stage(depfile, { bytes: encodeText(depfileText(targets, inputs)) });
}

/** Cleans up after a signal, then dies of it, as a caller expects. */
async function untilSignal(
  ignored: readonly number[],
  run: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  const abort = (signal: NodeJS.Signals): void => {
    // As under nohup
    if (signal !== 'SIGHUP' || !ignored.includes(constants.signals.SIGHUP)) controller.abort(signal);
  };
  for (const signal of SIGNALS) process.on(signal, abort);
  try {
    await run(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, abort);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason as NodeJS.Signals);
  }
}

export async function execute(
  load: Load,
  given: Arguments,
  { overrides, unchangedHeader }: Pick<RunOptions, 'overrides' | 'unchangedHeader'>,
): Promise<number> {
  const { own } = given;
  const files = commandFiles(given);
  const reporting = new Reporting(given, files);
  const { plan, planFile } = loadOrReport(load, given, files, reporting);
  const env = exactEnvironment((message) => writeNow(2, `iffe: warning: ${message}\n`));
  const caller = takeLaunchNotes(env);
  await untilSignal(caller?.ignoredSignals ?? [], async (signal) => {
    try {
      const result = await runPlan(plan, {
        cwd: files.cwd,
        files,
        env,
        caller,
        lateCompiler: reporting.follow(plan, lateCompiler),
        overrides,
        unchangedHeader,
        jobs: Number(own.get('jobs')?.at(-1) ?? usableCores()),
        sequential: own.has('sequential'),
        showsProgress: () => !own.has('for-configure') && isatty(2) && process.env.TERM !== 'dumb',
        findsDependencies: own.has('depfile'),
        writeOutput: (text) => writeNow(1, text),
        writeError: (text) => writeNow(2, text),
        report: reporting.request(),
        valuesFile: own.get('for-configure')?.at(-1),
        signal,
      });
      reporting.stageSuccess(result.headers);
      stageDepfile(given, files, result, planFile);
      files.commit();
    } catch (error) {
      throw reporting.failed(error);
    }
  });
  return 0;
}
