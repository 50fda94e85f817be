import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { resolve } from 'node:path';
import { PROBE_NAME, readMeasurement } from '../../plan/index.js';
import { encodeText, IffeError } from '../../source/index.js';
import { isLinking, needsBitcode, sourceOf } from '../model/index.js';
import type { Outcome, Prober, Question } from '../model/index.js';
import { removeFile, shellQuote, takeFile } from '../system/index.js';
import type { Spawner, Workspace } from '../system/index.js';
import { commandOf, startingAtMain } from './command.js';
import type { Build } from './command.js';
import { splitIncludeList } from './line-markers.js';
import {
  complaintsIn,
  locatedErrors,
  objectsToCSuffix,
  showsLinkFailure,
  showsMachineFault,
  withoutColour,
} from './messages.js';

export interface Built {
  readonly passed: boolean;
  readonly messages: string;
  /** Standard output, if it was to be captured. */
  readonly output?: string;
  readonly included?: readonly string[];
  /** The object file or program. The caller may remove it. */
  readonly product: string;
}

const QUOTED_INCLUDE = /(^[ \t]*#[ \t]*(?:include|embed)[ \t]*|__has_include[ \t]*\([ \t]*)"([^"\n]+)"/gm;
const COMPUTED_INCLUDE = /^[ \t]*#[ \t]*include[ \t]+[^<"\s]/m;

/** What went wrong, if a status is the machine's doing and no verdict on the code. */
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

/** What the ways of batching need of a compiler. */
export type Builder = Pick<Compiler, 'ask' | 'build' | 'measure' | 'temporaryPath'>;

/** The plain way to answer a question: compile it by itself. */
export class Compiler implements Prober {
  /** The compilers that take every file for C++, and object to one that is named as C. */
  private readonly cxxDrivers = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly spawner: Spawner,
    private readonly observer: CompilerObserver,
  ) {}

  /** `#include "x"` must look in the working directory first, though the file is not compiled there. */
  private writeSource(source: string, suffix: string): { path: string; flags: string[] } {
    const { cwd, scratch } = this.workspace;
    if (COMPUTED_INCLUDE.test(source) || (/["\n]/.test(cwd) && source.search(QUOTED_INCLUDE) >= 0)) {
      try {
        return { path: scratch.write(suffix, source, 'local'), flags: [] };
      } catch {
        return { path: scratch.write(suffix, source), flags: ['-I.'] };
      }
    }
    const anchored = source.replace(QUOTED_INCLUDE, (written, directive: string, name: string) =>
      !name.startsWith('/') && existsSync(encodeText(resolve(cwd, name)))
        ? `${directive}"${cwd}/${name}"`
        : written,
    );
    return { path: scratch.write(suffix, anchored), flags: [] };
  }

  private async start(
    command: readonly string[],
    outputFile: string | undefined,
    { at }: Build,
  ): Promise<{ passed: boolean; messages: string }> {
    const { status, ...said } = await this.spawner.run(command, outputFile);
    const messages = withoutColour(said.messages);
    const fault = faultOf(status, messages);
    if (fault)
      throw IffeError.at(at, `the compiler ${shellQuote(command[0] ?? '')} ${fault}\n${messages}`.trimEnd());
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
    const written = sources.map((source) => this.writeSource(source, suffix));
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

  /** The sizes that a compiled source spells out. An object for link-time optimisation does not hold them. */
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

  /**
   * A complaint about a flag is a line that the build does not give without the flag. A launcher such as distcc may
   * say something new at every start, so the line also has to come again, or at least as many lines have to.
   */
  private async askTrial(question: Question): Promise<Outcome> {
    const { trial = [], stage } = question;
    const buildWith = async (flags: readonly string[]): Promise<Built & { complaints: string[] }> => {
      const built = await this.build({ ...question, trial: flags }, [sourceOf(question)]);
      removeFile(built.product);
      return { ...built, complaints: complaintsIn(built.messages) };
    };
    const { passed, messages, complaints } = await buildWith(trial);
    if (!passed || complaints.length === 0)
      return { passed, messages, unlinked: !passed && stage === 'link' };
    const usual = (await buildWith([])).complaints;
    // A launcher may also print its command.
    const fresh = complaints.filter(
      (line) => !usual.includes(line) && !usual.includes(line.replace(` ${trial.join(' ')}`, '')),
    );
    const again = fresh.length === 0 ? [] : (await buildWith(trial)).complaints;
    const isRefused =
      fresh.some((line) => again.includes(line)) || Math.min(complaints.length, again.length) > usual.length;
    return { passed: !isRefused, messages, isSingledOut: true };
  }

  private async failedToLink(question: Question, source: string, messages: string): Promise<boolean> {
    if (showsLinkFailure(messages)) return true;
    if (locatedErrors(messages).length > 0) return false;
    return (await this.build({ ...question, stage: 'compile' }, [source])).passed;
  }

  async ask(question: Question & Pick<Build, 'listsIncludes'>): Promise<Outcome> {
    const { stage } = question;
    if (question.trial) return this.askTrial(question);
    const source = sourceOf(question);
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
