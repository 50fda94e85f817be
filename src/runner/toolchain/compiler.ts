// Starts the C compiler. `build` is one start with any sources, and `ask` answers one question by building it alone.
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { PROBE_NAME, readMeasurement } from '../../plan/index.js';
import { encodeText, IffeError } from '../../source/index.js';
import { isLinking, needsBitcode, sourceOf } from '../model/index.js';
import type { Outcome, Prober, Question } from '../model/index.js';
import { removeFile, shellQuote, takeFile } from '../system/index.js';
import type { Spawner, Workspace } from '../system/index.js';
import { commandOf, startingAtMain } from './command.js';
import type { Build } from './command.js';
import { tryFlag } from './flag-trial.js';
import { splitIncludeList } from './line-markers.js';
import {
  locatedErrors,
  objectsToCSuffix,
  screenfulOf,
  showsLinkFailure,
  showsMachineFault,
  withoutColour,
} from './messages.js';
import { writeSource } from './source-file.js';

export interface Built {
  readonly passed: boolean;
  readonly messages: string;
  /** Standard output, if it was to be captured. */
  readonly output?: string;
  readonly included?: readonly string[];
  /** The object file or program. The caller may remove it. */
  readonly product: string;
}

/** Describes a failure that is the machine's fault, such as a full disk, and so says nothing about the code. */
function faultOf(status: number, messages: string): string | undefined {
  if (status === 126 || status === 127) return 'cannot be started';
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - 128);
  if (signal) return `was terminated by ${signal[0]}`;
  return status !== 0 && showsMachineFault(messages)
    ? 'failed for a reason that is not in the code'
    : undefined;
}

interface CompilerObserver {
  built(build: Build, passed: boolean): void;
  trace(command: readonly string[], sources: readonly string[], messages: string): void;
}

/** The part of `Compiler` that other folders use. */
export type Builder = Pick<Compiler, 'ask' | 'build' | 'measure' | 'temporaryPath'>;

export class Compiler implements Prober {
  /** The commands, such as `clang++`, that warn of a `.c` file. Their sources are named `.cc`. */
  private readonly cxxDrivers = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly spawner: Spawner,
    private readonly observer: CompilerObserver,
  ) {}

  private async start(
    command: readonly string[],
    outputFile: string | undefined,
    { at }: Build,
  ): Promise<{ passed: boolean; messages: string }> {
    const { status, ...said } = await this.spawner.run(command, outputFile);
    const messages = withoutColour(said.messages);
    const fault = faultOf(status, messages);
    if (fault)
      throw IffeError.at(
        at,
        `the compiler ${shellQuote(command[0] ?? '')} ${fault}\n${screenfulOf(messages)}`.trimEnd(),
      );
    return { passed: status === 0, messages };
  }

  temporaryPath(suffix: string): string {
    return this.workspace.scratch.path(suffix);
  }

  /** One start of the compiler. A fault of the machine throws. */
  async build(build: Build, sources: readonly string[]): Promise<Built> {
    const { workspace } = this;
    const driver = build.args.words
      .filter((word, index) => index < build.args.program.length || word.startsWith('--driver-mode'))
      .join(' ');
    const suffix = this.cxxDrivers.has(driver) ? '.cc' : '.c';
    const written = sources.map((source) => writeSource(workspace, source, suffix));
    const paths = written.map(({ path }) => path);
    const links = isLinking(build.stage);
    const product = workspace.scratch.path(links ? '.exe' : '.o');
    const command = commandOf(
      { ...build, args: startingAtMain(build.args, sources).with(written.flatMap(({ flags }) => flags)) },
      paths,
      product,
    );
    try {
      const outputFile = build.capture && workspace.scratch.path('.i');
      const { passed, messages: said } = await this.start(command, outputFile, build);
      const { messages, included } = build.listsIncludes
        ? splitIncludeList(said)
        : { messages: said, included: undefined };
      const output = outputFile && takeFile(outputFile);
      this.observer.trace(command, sources, messages);
      if (suffix === '.c' && objectsToCSuffix(messages)) {
        this.cxxDrivers.add(driver);
        removeFile(product);
        return await this.build(build, sources);
      }
      if (passed && links && !build.trial && !existsSync(encodeText(product))) {
        throw IffeError.at(
          build.at,
          `${build.args.words.join(' ')}: not a C compiler: it succeeds without making a program`,
        );
      }
      this.observer.built(build, passed);
      return { passed, messages, output, included, product };
    } finally {
      for (const path of paths) removeFile(path);
    }
  }

  /**
   * Reads the sizes that a source has spelt out in its object file. An object for link-time optimisation does not
   * hold them, so the source is then compiled again without that.
   */
  async measure(
    build: Build,
    source: string,
    { product }: Built,
    probeNames: readonly string[],
  ): Promise<(string | undefined)[]> {
    const read = (path: string): (string | undefined)[] => {
      const bytes = existsSync(encodeText(path)) ? readFileSync(encodeText(path)) : Buffer.of();
      return probeNames.map((name) => readMeasurement(bytes, name));
    };
    const sizes = read(product);
    if (!sizes.includes(undefined)) return sizes;
    const args = build.args.without('bitcode', needsBitcode);
    const again = await this.build({ ...build, args }, [source]);
    return read(again.product);
  }

  private async failedToLink(question: Question, source: string, messages: string): Promise<boolean> {
    if (showsLinkFailure(messages)) return true;
    if (locatedErrors(messages).length > 0) return false;
    return (await this.build({ ...question, stage: 'compile' }, [source])).passed;
  }

  async ask(question: Question & Pick<Build, 'listsIncludes'>): Promise<Outcome> {
    const { stage } = question;
    const source = sourceOf(question);
    if (question.trial) {
      return tryFlag(question, async (trial) => {
        const built = await this.build({ ...question, trial }, [source]);
        removeFile(built.product);
        return built;
      });
    }
    const built = await this.build(question, [source]);
    const { passed, messages, included, product } = built;
    if (passed && stage === 'run') return { passed, messages, included, program: product };
    const [size] =
      passed && question.measures ? await this.measure(question, source, built, [PROBE_NAME]) : [];
    removeFile(product);
    if (passed && question.measures && size === undefined) {
      throw IffeError.at(
        question.at,
        "the size is not readable in the compiler's output; give it with --assume",
      );
    }
    const unlinked = !passed && isLinking(stage) && (await this.failedToLink(question, source, messages));
    return { passed, unlinked, messages, included, output: size ?? built.output };
  }
}
