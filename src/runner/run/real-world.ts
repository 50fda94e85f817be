// The world of a real run: it joins the interpreter to the toolchain and the outputs.
import { basename } from 'node:path';
import type { InputStep } from '../../plan/index.js';
import { encodeText } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { commonArgsOf, defaultSettings, NO_ADDITIONS } from '../model/index.js';
import type {
  Execution,
  Finding,
  Outcome,
  ProgramRequest,
  Published,
  Question,
  Reply,
  Settings,
  ShellRequest,
  World,
} from '../model/index.js';
import { ConfigureLog, Dependencies, Headers, Progress, Report, Terminal } from '../output/index.js';
import type { Header } from '../output/index.js';
import { Speculator } from '../speculation/index.js';
import {
  isSameDirectory,
  makeDirectory,
  pathFrom,
  Queries,
  readRegularFile,
  readText,
  Shell,
  ShellExit,
  shellQuote,
  Spawner,
  Workspace,
} from '../system/index.js';
import { Compiler, Health, Programs } from '../toolchain/index.js';
import { ProbeInputs } from './file-guard.js';
import type { RunOptions } from './run-options.js';

/** The name that the user knows the directory by, which differs if a symbolic link led there. */
const directoryName = ({ cwd, env: { PWD } }: RunOptions): string =>
  basename(PWD?.startsWith('/') && isSameDirectory(PWD, cwd) ? PWD : cwd);

export class RealWorld implements World {
  readonly cwd: string;
  readonly findsDependencies: boolean;
  readonly planTest: World['planTest'];
  readonly narrator: Terminal;
  readonly header: Headers;
  readonly progress: Progress;
  readonly published = new Map<string, Published>();
  readonly finished: Header[] = [];
  readonly speculator: Speculator | undefined;
  readonly report: Report | undefined;
  readonly dependencies: Dependencies | undefined;
  readonly configureLog: ConfigureLog | undefined;
  settings = defaultSettings;

  private readonly workspace: Workspace;
  private readonly compiler: Compiler;
  private readonly health: Health;
  private readonly programs: Programs;
  private readonly queries: Queries;
  private readonly sh: Shell;
  private readonly probeInputs: ProbeInputs;

  constructor(private readonly options: RunOptions) {
    const { cwd, jobs } = options;
    this.cwd = cwd;
    this.planTest = options.lateCompiler.planTest;
    this.narrator = new Terminal(options.writeError);
    this.progress = new Progress(this.narrator);
    const stream = (text: string): void => {
      this.narrator.clearProgress();
      options.writeOutput(text);
    };
    this.header = new Headers(
      {
        stream,
        open: (output) => options.files.addOutput(output),
        finish: (header, isLast) => this.deliver(header, isLast),
      },
      directoryName(options),
    );
    this.workspace = new Workspace(cwd, options.env, options.caller);
    this.health = new Health(this.narrator, () => commonArgsOf({ ...this.settings, kept: NO_ADDITIONS }));
    const spawner = new Spawner(this.workspace);
    this.queries = new Queries(this.workspace.scratch, spawner);
    this.compiler = new Compiler(this.workspace, spawner, {
      built: (build, passed) => this.health.observe(build, passed),
      trace: (command, sources, messages) => this.trace(command, sources, messages),
    });
    this.programs = new Programs(this.workspace, this.compiler);
    this.probeInputs = new ProbeInputs(options.files, this.compiler);
    const findsDependencies = options.findsDependencies || this.probeInputs.needsAllIncludes;
    this.findsDependencies = findsDependencies;
    this.sh = new Shell(this.workspace);
    const outside = {
      cwd,
      findsDependencies,
      planTest: this.planTest,
      environment: (name: string) => this.environment(name),
      isWorkingDirectory: (path: string) => this.isWorkingDirectory(path),
      readFile: (file: string) => readRegularFile(cwd, file),
      query: (command: readonly string[]) => this.queries.guess(command),
    };
    this.speculator = options.sequential
      ? undefined
      : new Speculator({
          compiler: this.compiler,
          outside,
          adapt: (question) => this.health.adapt(question),
          slots: jobs,
          listsIncludes: findsDependencies,
        });
    this.configureLog = options.valuesFile === undefined ? undefined : new ConfigureLog(stream);
    this.report = options.report && new Report(this.compiler, options.report, jobs);
    this.dependencies = findsDependencies ? new Dependencies(cwd, this.compiler, jobs) : undefined;
  }

  private trace(command: readonly string[], sources: readonly string[], messages: string): void {
    const { debug } = this.settings;
    if (debug > 0)
      this.narrator.write(
        `${debug > 1 ? sources.join('') : ''}+ ${command.map(shellQuote).join(' ')}\n${messages}`,
      );
  }

  /** A header that ends in mid-run is written at once, because later probes may include it. */
  private deliver(header: Header, isLast: boolean): void {
    const { file, text } = header;
    this.finished.push(header);
    if (file === undefined || this.configureLog) return;
    const { files, unchangedHeader: whenSame } = this.options;
    let isSame = false;
    const onSame = (): void => {
      isSame = true;
      if (this.settings.verbose)
        this.narrator.write(
          `iffe: ${file}: unchanged${whenSame === 'touch' ? '; updating timestamp' : ''}\n`,
        );
    };
    files[isLast ? 'stage' : 'write'](
      { file, role: 'header' },
      { bytes: encodeText(text), whenSame, onSame },
    );
    if (!isLast && !isSame) this.forget();
  }

  configure(settings: Settings): void {
    this.settings = settings;
    if (settings.verbose || settings.debug > 0) this.progress.stop();
    // Traces are for reading, one probe after another.
    this.speculator?.enable(settings.debug === 0);
  }

  async ask(asked: Question): Promise<Outcome> {
    const question = this.health.adapt(asked);
    const prober = this.settings.debug > 0 ? this.compiler : (this.speculator ?? this.compiler);
    const outcome = await prober.ask(question);
    if (!(await this.health.validate(this.compiler, question, outcome))) return this.ask(asked);
    this.dependencies?.addQuestion(question, outcome);
    await this.probeInputs.examine(question);
    return question === asked ? outcome : { ...outcome, substitute: question };
  }

  query(command: readonly string[]): Promise<Reply> {
    return this.queries.reply(command);
  }

  /** Drops what is known of the files and the environment. */
  private forget(): void {
    this.speculator?.forget();
    this.queries.forget();
    this.health.forget();
  }

  /**
   * Completes the report's and the dependencies' pending work, before a program or a block can change the files that
   * it reads.
   */
  async settle(): Promise<void> {
    await this.report?.settle();
    await this.dependencies?.settle();
    if (this.dependencies) this.probeInputs.add(this.dependencies);
  }

  /** Runs a test program or a shell block. Either can change any header or library, so no work done ahead survives it. */
  private async runApart(run: () => Promise<Execution>): Promise<Execution> {
    await this.settle();
    this.speculator?.enable(false);
    const execution = await run();
    this.speculator?.forget();
    this.queries.forget();
    this.speculator?.enable(this.settings.debug === 0);
    return execution;
  }

  async execute(request: ProgramRequest): Promise<Execution> {
    const execution = await this.runApart(() => this.programs.execute(request, this.settings));
    if (this.settings.debug > 0) this.narrator.write(execution.errors);
    return execution;
  }

  async shell(request: ShellRequest): Promise<Execution> {
    this.narrator.clearProgress();
    this.progress.paused = true;
    try {
      return await this.runApart(() => this.sh.run(request, this.settings));
    } catch (error) {
      if (error instanceof ShellExit) this.header.write(error.output);
      throw error;
    } finally {
      this.progress.paused = false;
      this.health.forget();
    }
  }

  environment(name: string): string | undefined {
    return Object.hasOwn(this.workspace.env, name) ? this.workspace.env[name] : undefined;
  }

  setEnvironment(name: string, value: string): void {
    this.workspace.env = { ...this.workspace.env, [name]: value };
    this.sh.export(name, value);
    this.forget();
  }

  publish(name: string, value: Published): void {
    this.published.set(name, value);
  }

  assign(name: string, value: string): void {
    this.sh.assign(name, value);
  }

  shellVariable(name: string): Promise<string | null | undefined> {
    return this.sh.variable(name);
  }

  readonly readFile = (file: string): string | undefined => {
    this.options.files.addInput(file);
    return this.readUnguarded(file);
  };

  /** Reads a file without protecting it as an input, for one that this run may rightly replace with its header. */
  readUnguarded(file: string): string | undefined {
    this.dependencies?.addFile(file);
    return readText(this.cwd, file);
  }

  isWorkingDirectory(path: string): boolean {
    return isSameDirectory(pathFrom(this.cwd, path), this.cwd);
  }

  makeDirectory(path: string, model: string | undefined): void {
    makeDirectory(this.cwd, pathFrom(this.cwd, path), model);
    // A compiler may have objected that a directory in its flags was not there.
    this.forget();
  }

  load(file: string, at: Place, running: readonly string[]): InputStep {
    return this.options.lateCompiler.compileFile(file, at, running, this.readFile);
  }

  record(finding: Finding): void {
    this.progress.count(finding);
    this.report?.add(finding);
    this.configureLog?.add(finding);
  }

  /** Ends every process at once. Whatever waits for one then fails. */
  interrupt(): Promise<void> {
    return this.workspace.processes.stop();
  }

  async close(): Promise<void> {
    this.progress.stop();
    this.speculator?.enable(false);
    await this.sh.close();
    await this.interrupt();
    this.workspace.slots.close();
    this.workspace.scratch.remove();
    this.narrator.close();
  }
}
