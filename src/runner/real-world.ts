// The world of a real run: it joins the interpreter to the toolchain and the outputs.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { compileLate } from '../codegen/index.js';
import type { InputStep } from '../codegen/index.js';
import { encodeText } from '../source/index.js';
import type { Place } from '../source/index.js';
import { Lookahead } from './ahead/lookahead.js';
import { readRegularFile, readText } from './files.js';
import { Dependencies } from './output/dependencies.js';
import { Headers } from './output/headers.js';
import type { Header } from './output/headers.js';
import { Progress } from './output/progress.js';
import { replaceFile } from './output/replace-file.js';
import { Report } from './output/report.js';
import { Terminal } from './output/terminal.js';
import type { Outcome, Question } from './question.js';
import type { RunOptions } from './run-options.js';
import { defaultSettings } from './settings.js';
import type { Settings } from './settings.js';
import { Compiler } from './toolchain/compiler.js';
import { Health } from './toolchain/health.js';
import { Programs } from './toolchain/programs.js';
import { Shell, ShellExit } from './toolchain/shell.js';
import { shellQuote, Workshop } from './toolchain/workshop.js';
import type { Execution, Finding, ProgramRequest, ShellRequest, World } from './world.js';

/** The name that the user knows the directory by, which differs if a symbolic link led there. */
function directoryName({ cwd, env }: RunOptions): string {
  const identity = (path: string): string => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return `${stats?.dev} ${stats?.ino}`;
  };
  const logical = env.PWD?.startsWith('/') && env.PWD !== cwd && identity(env.PWD) === identity(cwd);
  return basename(logical && env.PWD ? env.PWD : cwd);
}

export class RealWorld implements World {
  readonly cwd: string;
  readonly narrator: Terminal;
  readonly header: Headers;
  readonly progress: Progress;
  readonly finished: Header[] = [];
  readonly lookahead: Lookahead | undefined;
  readonly report: Report | undefined;
  readonly dependencies: Dependencies | undefined;
  settings = defaultSettings;

  private readonly workshop: Workshop;
  private readonly compiler: Compiler;
  private readonly health: Health;
  private readonly programs: Programs;
  private readonly sh: Shell;

  constructor(private readonly options: RunOptions) {
    const { cwd, jobs } = options;
    this.cwd = cwd;
    this.narrator = new Terminal(options.writeError);
    this.progress = new Progress(this.narrator);
    const stream = (text: string): void => {
      this.narrator.clearProgress();
      options.writeOutput(text);
    };
    this.header = new Headers({ stream, finish: (header) => this.deliver(header) }, directoryName(options));
    this.workshop = new Workshop(cwd, options.env);
    this.health = new Health(this.narrator);
    this.compiler = new Compiler(this.workshop, {
      built: (build, passed) => this.health.observe(build, passed),
      trace: (command, sources, messages) => this.trace(command, sources, messages),
    });
    this.programs = new Programs(this.workshop, this.compiler);
    this.sh = new Shell(this.workshop);
    const unobserved = {
      cwd,
      environment: (name: string) => this.environment(name),
      readFile: (file: string) => readRegularFile(cwd, file),
    };
    this.lookahead = options.sequential
      ? undefined
      : new Lookahead(this.compiler, this.workshop, unobserved, jobs);
    this.report = options.report && new Report(this.compiler, options.report.wants, jobs);
    this.dependencies = options.findsDependencies ? new Dependencies(cwd, this.compiler, jobs) : undefined;
  }

  private trace(command: readonly string[], sources: readonly string[], messages: string): void {
    const { debug } = this.settings;
    if (debug > 0)
      this.narrator.write(
        `${debug > 1 ? sources.join('') : ''}+ ${command.map(shellQuote).join(' ')}\n${messages}`,
      );
  }

  private deliver(header: Header): void {
    const { file, text } = header;
    this.finished.push(header);
    if (file === undefined) return;
    const { unchangedHeader } = this.options;
    if (replaceFile(this.cwd, file, encodeText(text), unchangedHeader)) this.lookahead?.forget();
    else if (this.settings.verbose)
      this.narrator.write(
        `iffe: ${file}: unchanged${unchangedHeader === 'touch' ? '; updating timestamp' : ''}\n`,
      );
  }

  configure(settings: Settings): void {
    this.settings = settings;
    if (settings.verbose || settings.debug > 0) this.progress.stop();
    // Traces are for reading, one probe after another.
    this.lookahead?.enable(settings.debug === 0);
  }

  async ask(question: Question): Promise<Outcome> {
    const prober = this.settings.debug > 0 ? this.compiler : (this.lookahead ?? this.compiler);
    const outcome = await prober.ask(question);
    await this.health.vouch(this.compiler, question, outcome);
    this.dependencies?.addQuestion(question);
    return outcome;
  }

  /** Finishes what has to see the files as they are now. */
  async settle(): Promise<void> {
    await this.report?.settle();
    await this.dependencies?.settle();
  }

  async execute(request: ProgramRequest): Promise<Execution> {
    await this.settle();
    const run = (): Promise<Execution> => this.programs.execute(request, this.settings);
    const execution = await (this.lookahead ? this.lookahead.duringProgram(run) : run());
    if (this.settings.debug > 0) this.narrator.write(execution.errors);
    return execution;
  }

  async shell(request: ShellRequest): Promise<Execution> {
    await this.settle();
    this.narrator.clearProgress();
    this.progress.paused = true;
    try {
      const run = (): Promise<Execution> => this.sh.run(request, this.settings);
      return await (this.lookahead ? this.lookahead.duringShell(run) : run());
    } catch (error) {
      if (error instanceof ShellExit) this.header.write(error.output);
      throw error;
    } finally {
      this.progress.paused = false;
    }
  }

  environment(name: string): string | undefined {
    return Object.hasOwn(this.workshop.env, name) ? this.workshop.env[name] : undefined;
  }

  setEnvironment(name: string, value: string): void {
    this.workshop.env = { ...this.workshop.env, [name]: value };
    this.sh.export(name, value);
    this.lookahead?.forget();
  }

  assign(name: string, value: string): void {
    this.sh.assign(name, value);
  }

  shellVariable(name: string): Promise<string | null | undefined> {
    return this.sh.variable(name);
  }

  readonly readFile = (file: string): string | undefined => {
    this.dependencies?.addFile(file);
    return readText(this.cwd, file);
  };

  load(file: string, at: Place, running: readonly string[]): InputStep {
    return compileLate(file, at, running, this.readFile);
  }

  record(finding: Finding): void {
    this.progress.count(finding);
    this.report?.add(finding);
  }

  /** Ends every process at once. Whatever waits for one then fails. */
  interrupt(): Promise<void> {
    return this.workshop.processes.stop();
  }

  async close(): Promise<void> {
    this.progress.stop();
    this.lookahead?.enable(false);
    await this.sh.close();
    await this.interrupt();
    this.workshop.scratch.remove();
    this.narrator.close();
  }
}
