import { IffeError } from '../../source/index.js';
import type { Execution, ProgramRequest, Settings } from '../model/index.js';
import { removeFile, shellQuote, takeFile } from '../system/index.js';
import type { Workspace } from '../system/index.js';
import type { Compiler } from './compiler.js';
import { CONTROL_PROGRAM } from './health.js';
import { showsLoadFailure } from './messages.js';

/** Node can set no resource limit, and a crash must leave no core file. So a shell prepares the way. */
function launchScript(outputFile: string, errorFile: string, showsNotes: boolean): string {
  const redirections = `${showsNotes ? '9>&2' : '9>/dev/null'} 2>${shellQuote(errorFile)} >${shellQuote(outputFile)}`;
  return `ulimit -c 0; exec ${redirections}; exec "$@"`;
}

const HOW_TO_CROSS =
  'give an emulator with --runner, use --cross, or pin the answer with --assume MACRO=VALUE';

/** Runs test programs and `cross{` scripts. */
export class Programs {
  /** The ways of building and launching that are known to run. */
  private readonly proven = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly compiler: Compiler,
  ) {}

  /** Output goes to files, which unlike pipes cannot be held open against us by a leftover child. */
  private async launch(
    command: readonly string[],
    keepsOutput: boolean,
    { timeout, verbose }: Settings,
  ): Promise<Execution> {
    const { scratch, processes, env } = this.workspace;
    const [outputFile, errorFile] = [scratch.path('.out'), scratch.path('.out')];
    const script = launchScript(keepsOutput ? outputFile : '/dev/null', errorFile, verbose);
    const { exit, kill } = await processes.start(['/bin/sh', '-c', script, 'iffe', ...command], env, [
      'ignore',
      'ignore',
      2,
    ]);
    let timedOut = false;
    const timer = setTimeout(() => {
      timedOut = true;
      kill();
    }, timeout * 1000);
    const { status = 0, signal, startError } = await exit.finally(() => clearTimeout(timer));
    if (startError) throw new IffeError(`error: cannot start /bin/sh: ${startError}`);
    // A program that runs into the time-out may have written without end.
    const [output = '', errors = ''] = timedOut ? [] : [outputFile, errorFile].map(takeFile);
    for (const file of [outputFile, errorFile]) removeFile(file);
    const failedToLoad = (status !== 0 || signal !== undefined) && showsLoadFailure(errors);
    return {
      end: timedOut ? 'timeout' : failedToLoad ? 'load' : signal ? 'signal' : 'exit',
      status,
      signal,
      output,
      errors,
    };
  }

  /** The path of a program that does nothing, made as the request's was. */
  private async control({ program }: ProgramRequest): Promise<string | undefined> {
    if ('script' in program) return this.workspace.scratch.write('.sh', 'exit 0\n');
    const { passed, product } = await this.compiler.build(
      { ...program.builtBy, libraries: [], isUsers: false },
      [CONTROL_PROGRAM],
    );
    return passed ? product : undefined;
  }

  /** Throws if the program failed because nothing built this way can run here. */
  async execute(request: ProgramRequest, settings: Settings): Promise<Execution> {
    const { at, program, args, keepsOutput } = request;
    const isScript = 'script' in program;
    // An emulator runs programs, not scripts.
    const launcher = isScript && settings.launcher[0] !== 'crossexec' ? [] : settings.launcher;
    const path = isScript ? this.workspace.scratch.write('.sh', program.script) : program.path;
    const execution = await this.launch(
      [...launcher, this.workspace.scratch.runnable(path), ...args],
      keepsOutput,
      settings,
    );
    if (this.workspace.scratch.isFull)
      throw IffeError.at(at, `no space left in ${this.workspace.scratch.directory}`);

    const way = JSON.stringify([
      launcher,
      isScript || [program.builtBy.compiler, program.builtBy.flags.filter((flag) => !flag.startsWith('-D'))],
    ]);
    // The shell has its say whenever it cannot execute a program; a launcher might not.
    const surelyRan =
      execution.end === 'exit' &&
      (execution.status === 0 || (launcher.length === 0 && execution.errors === ''));
    const control = surelyRan || this.proven.has(way) ? undefined : await this.control(request);
    const trial =
      control &&
      (await this.launch([...launcher, this.workspace.scratch.runnable(control)], false, settings));
    if (trial && (trial.end !== 'exit' || trial.status !== 0)) {
      const said =
        trial.errors.trim().replaceAll(control, 'a.out') ||
        `it ends with ${trial.signal ?? `status ${trial.status}`}`;
      throw IffeError.at(at, `test programs cannot be executed here: ${said}\n${HOW_TO_CROSS}`);
    }
    this.proven.add(way);
    return execution;
  }
}
