// Runs one test program, as the child of a small shell. Node can give a process its own group only by making it a
// session leader, in which `setsid` and `setpgid` would fail. So the shell is the leader, and the program is not.
import { constants } from 'node:os';
import { IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import type { Execution } from '../model/index.js';
import { ignoringCommand, restoringCommands } from './caller.js';
import { markOf, takeMessages, takeOutput, whileWithinLimit } from './captured-output.js';
import { checkRoom } from './full-disk.js';
import type { Environment } from './processes.js';
import { shellQuote } from './quote.js';
import { removeFile } from './scratch.js';
import type { Workspace } from './workspace.js';

export interface Launch {
  readonly at: Place;
  /** What runs the program, such as an emulator. */
  readonly launcher: readonly string[];
  /** The program, which is a temporary file. */
  readonly path: string;
  readonly args: readonly string[];
  readonly keepsOutput: boolean;
  readonly showsNotes: boolean;
  /** The program writes coverage or profile data, by default into the working directory. */
  readonly leavesProfiles: boolean;
  readonly seconds: number;
}

/** A program may signal its parent or its group, and the shell has to outlive that. */
const SURVIVE = 'trap : HUP INT QUIT ABRT ALRM TERM USR1 USR2 PIPE\n';

/**
 * A shell reports a signal as status 128 plus its number. Only its message tells that from an exit with the same
 * status, and for these signals it prints none.
 */
const UNSPOKEN_SIGNALS = ['SIGINT', 'SIGPIPE'];

function signalNamed(status: number): string | undefined {
  const name = Object.entries(constants.signals).find(([, number]) => number === status - 128)?.[0];
  return name ?? (status > 128 ? `signal ${status - 128}` : undefined);
}

const profileSettings = (directory: string): Environment => ({
  GCOV_PREFIX: directory,
  GMON_OUT_PREFIX: `${directory}/gmon.out`,
  LLVM_PROFILE_FILE: `${directory}/%p.profraw`,
  // macOS and the BSDs
  PROFDIR: directory,
});

async function runOnce(workspace: Workspace, launch: Launch, replacesShell: boolean): Promise<Execution> {
  const { scratch, processes, caller } = workspace;
  const env = { ...workspace.env, ...(launch.leavesProfiles && profileSettings(scratch.directory)) };
  const files = [scratch.path('.out'), scratch.path('.out'), scratch.path('.out')] as const;
  const [outputFile, errorFile, shellFile] = files;
  const program = `exec "$@" 2>${shellQuote(errorFile)} >${launch.keepsOutput ? shellQuote(outputFile) : '/dev/null'}`;
  const script = [
    restoringCommands(caller, env),
    SURVIVE,
    ignoringCommand(caller),
    `exec 9>${launch.showsNotes ? '&2' : '/dev/null'} 2>${shellQuote(shellFile)}\n`,
    replacesShell ? program : `(${program}); exit $?`,
  ].join('');
  const { exit, kill } = await processes.start(
    ['/bin/sh', '-c', script, 'iffe', ...launch.launcher, launch.path, ...launch.args],
    { env, stdio: ['ignore', 'ignore', 2], marks: [launch.path, outputFile, errorFile].map(markOf) },
  );
  let timedOut = false;
  const timer = setTimeout(() => {
    timedOut = true;
    kill();
  }, launch.seconds * 1000);
  try {
    const { status = 0, startError, ...ended } = await whileWithinLimit(outputFile, kill, exit);
    if (startError) throw new IffeError(`error: cannot start /bin/sh: ${startError}`);
    if (timedOut) return { end: 'timeout', status, signal: ended.signal, output: '', errors: '' };
    const errors = takeMessages(errorFile);
    scratch.checkRoom(errors, launch.at);
    if (status !== 0 || ended.signal) checkRoom(workspace.cwd, errors, launch.at);
    const output = takeOutput(outputFile, launch.at);
    const signal =
      ended.signal ?? (status > 128 && takeMessages(shellFile) ? signalNamed(status) : undefined);
    return { end: signal ? 'signal' : 'exit', status: signal ? 0 : status, signal, output, errors };
  } finally {
    clearTimeout(timer);
    files.forEach(removeFile);
  }
}

export async function runProgram(workspace: Workspace, launch: Launch): Promise<Execution> {
  const execution = await workspace.slots.use(() => runOnce(workspace, launch, false));
  const suspected = signalNamed(execution.status);
  if (suspected === undefined || !UNSPOKEN_SIGNALS.includes(suspected)) return execution;
  // Only a program's parent can tell these signals from an exit, so it is run again as Node's own child.
  const { signal } = await workspace.slots.use(() => runOnce(workspace, launch, true));
  return signal === suspected ? { ...execution, end: 'signal', status: 0, signal } : execution;
}
