import { EMPTY_PROGRAM } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Execution, ProgramRequest, Settings } from '../model/index.js';
import { checkShellSyntax, runProgram } from '../system/index.js';
import type { Workspace } from '../system/index.js';
import type { Compiler } from './compiler.js';
import { showsLoadFailure } from './messages.js';

const HOW_TO_CROSS =
  'give an emulator with --runner, use --cross, or pin the answer with --assume MACRO=VALUE';

const HOW_TO_LOAD = 'name the directory of a shared library with --library DIR, or in LD_LIBRARY_PATH';

/** Runs test programs and `cross{` scripts. */
export class Programs {
  /** The combinations of launcher and flags with which a program is known to run. */
  private readonly proven = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly compiler: Compiler,
  ) {}

  private async launch(
    { at, program, args, keepsOutput }: ProgramRequest,
    launcher: readonly string[],
    path: string,
    { timeout, verbose }: Settings,
  ): Promise<Execution> {
    const execution = await runProgram(this.workspace, {
      at,
      launcher,
      path: this.workspace.scratch.runnable(path),
      args,
      keepsOutput,
      showsNotes: verbose,
      leavesProfiles: 'builtBy' in program && program.builtBy.args.leavesProfiles,
      seconds: timeout,
    });
    const { end, status, errors } = execution;
    const failedToLoad = (end === 'signal' || status !== 0) && showsLoadFailure(errors);
    return failedToLoad ? { ...execution, end: 'load' } : execution;
  }

  /** Builds a program that does nothing, in the same way as the request's program, and gives its path. */
  private async control({ program }: ProgramRequest): Promise<string | undefined> {
    if ('script' in program) return this.workspace.scratch.write('.sh', 'exit 0\n');
    const { passed, product } = await this.compiler.build(
      {
        ...program.builtBy,
        args: program.builtBy.args.withLibrariesOf(program.builtBy.commonArgs),
        prelude: [],
        isUsers: false,
      },
      [EMPTY_PROGRAM.body],
    );
    return passed ? product : undefined;
  }

  /** Throws if the program failed because nothing built this way can run here. */
  async execute(request: ProgramRequest, settings: Settings): Promise<Execution> {
    const { at, program } = request;
    const isScript = 'script' in program;
    // An emulator runs programs, not scripts.
    const launcher = isScript && settings.launcher[0] !== 'crossexec' ? [] : settings.launcher;
    const path = isScript ? this.workspace.scratch.write('.sh', program.script) : program.path;
    const execution = await this.launch(request, launcher, path, settings);
    if (request.isControl) return execution;
    if (isScript && execution.status !== 0 && !program.script.startsWith('#!'))
      await checkShellSyntax(this.workspace, '/bin/sh', { at, text: program.script, what: 'block' });

    const way = JSON.stringify([
      launcher,
      isScript ||
        program.builtBy.args.without(
          'macros',
          ([flag = ''], role) => role === 'library' || flag.startsWith('-D'),
        ).key,
    ]);
    // A failure with no message shows that the program ran, because the shell complains of one that it cannot
    // execute. A launcher might not.
    const surelyRan =
      execution.end === 'exit' &&
      (execution.status === 0 || (launcher.length === 0 && execution.errors === ''));
    const control = surelyRan || this.proven.has(way) ? undefined : await this.control(request);
    const trial =
      control &&
      (await this.launch({ ...request, args: [], keepsOutput: false }, launcher, control, settings));
    if (trial && (trial.end !== 'exit' || trial.status !== 0)) {
      const said =
        trial.errors.trim().replaceAll(control, 'a.out') ||
        `it ends with ${trial.signal ?? `status ${trial.status}`}`;
      const advice = trial.end === 'load' ? HOW_TO_LOAD : HOW_TO_CROSS;
      throw IffeError.at(at, `test programs cannot be executed here: ${said}\n${advice}`);
    }
    this.proven.add(way);
    return execution;
  }
}
