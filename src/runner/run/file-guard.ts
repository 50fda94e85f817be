// Finds a run's inputs and outputs as early as they can be known, so that a clash stops it before any write.
import { basename } from 'node:path';
import { forEachStep } from '../../plan/index.js';
import type { Plan, Setting } from '../../plan/index.js';
import { COMMAND_LINE } from '../../source/index.js';
import { sourceOf } from '../model/index.js';
import type { Question } from '../model/index.js';
import { Dependencies, headerOutput } from '../output/index.js';
import { identityOf, isFile, pathFrom, readBytes } from '../system/index.js';
import type { RunFiles } from '../system/index.js';
import { libraryDirectoriesIn, libraryFileNames } from '../toolchain/index.js';
import type { Compiler } from '../toolchain/index.js';

/** Recognises a header that iffe wrote by its banner, which has a version except in a project's header. */
const BANNER = / by iffe (?:version |: : )/;
const BANNER_REACH = 64 * 1024;

const namesHeader = ({ option }: Setting): boolean => option === 'output' || option === 'out';

/** Registers the header that these options choose, if they do. */
export function addChosenHeader(files: RunFiles, settings: readonly Setting[]): boolean {
  const chosen = settings.findLast(namesHeader);
  if (chosen) files.addOutput(headerOutput(chosen.value));
  return chosen !== undefined;
}

/**
 * Registers the files that a plan reads, except where `inc` may be reading a header that this same run wrote earlier.
 */
export function addPlannedInputs(files: RunFiles, plan: Plan, hasOneHeader = true): void {
  const inputs = new Set<string>();
  let headers = 0;
  forEachStep(plan.steps, (step) => {
    if (step.kind === 'input' || (step.kind === 'inc' && (hasOneHeader || headers < 2)))
      inputs.add(step.file);
    else if (step.kind === 'set' && namesHeader(step)) headers++;
    else if (step.kind === 'test') {
      for (const probe of step.probes) if (probe.method === 'file') inputs.add(probe.operand);
      if (step.at.file === COMMAND_LINE.file) headers += step.probes.length;
    }
  });
  // The standard input that a saved plan was compiled from is not ours.
  for (const file of inputs) if (file !== '-') files.addInput(file);
}

/** Registers a plan's inputs, and checks the headers that it names. */
export function addPlannedFiles(files: RunFiles, plan: Plan, overrides: readonly Setting[]): void {
  const settings = [...plan.options, ...overrides];
  addPlannedInputs(files, plan, settings.some(namesHeader));
  if (addChosenHeader(files, settings)) return;
  forEachStep(plan.steps, (step) => {
    if (step.kind === 'set' && namesHeader(step)) files.checkOutput(headerOutput(step.value));
  });
}

/** Whether a path holds something other than an earlier run's header, which probes may well include. */
const holdsOthersWork = (path: string): boolean =>
  isFile(path) && !BANNER.test(readBytes('/', path, BANNER_REACH)?.toString('latin1') ?? '');

/** Keeps the run's outputs from overwriting a header or library that a probe uses. */
export class ProbeInputs {
  /**
   * For the path of each output that would replace a file which iffe did not write, a pattern that finds its name in
   * a text.
   */
  private readonly mentions = new Map<string, RegExp | undefined>();

  private readonly seenCommands = new Set<string>();

  constructor(
    private readonly files: RunFiles,
    private readonly compiler: Compiler,
  ) {}

  private mentionOf(path: string, file: string): RegExp | undefined {
    if (!this.mentions.has(path)) {
      const names = [path, file].map((name) => basename(name).replace(/\W/g, '\\$&'));
      const isAtRisk = basename(path).includes('.') && holdsOthersWork(path);
      this.mentions.set(
        path,
        isAtRisk ? new RegExp(`(?<![\\w.])(?:${names.join('|')})(?![\\w.])`) : undefined,
      );
    }
    return this.mentions.get(path);
  }

  /** Registers files that probes are known to have used. */
  add(dependencies: Dependencies): void {
    const atRisk = this.files.unwritten().filter(({ path }) => holdsOthersWork(path));
    const identities = new Set(atRisk.map(({ path }) => identityOf({ path })));
    for (const file of atRisk.length === 0 ? [] : dependencies.list())
      if (identities.has(identityOf({ path: pathFrom(this.files.cwd, file) }))) this.files.addInput(file);
  }

  /**
   * Whether the header would replace a file that iffe did not write. Any probe might include that indirectly, so all
   * includes are then listed.
   */
  get needsAllIncludes(): boolean {
    return this.files.unwritten().some(({ path, role }) => role === 'header' && holdsOthersWork(path));
  }

  /** Registers the compiler, its launchers, and the files that its `-l` flags can stand for. */
  private addCommand({ args }: Question): void {
    if (this.seenCommands.has(args.key)) return;
    this.seenCommands.add(args.key);
    const names = args.libraries.filter((word) => word.startsWith('-l')).flatMap(libraryFileNames);
    const libraries = libraryDirectoriesIn(args).flatMap((directory) =>
      names.map((name) => `${directory}/${name}`),
    );
    for (const file of [...args.program, ...libraries])
      if (file.includes('/') && isFile(pathFrom(this.files.cwd, file))) this.files.addInput(file);
  }

  /**
   * Registers the files that a question uses. Listing them takes a start of the compiler, so that is done only if the
   * question names a file at risk.
   */
  async examine(question: Question): Promise<void> {
    this.addCommand(question);
    const mentions = this.files.unwritten().flatMap(({ path, file }) => this.mentionOf(path, file) ?? []);
    if (mentions.length === 0) return;
    const text = sourceOf(question) + JSON.stringify({ ...question, context: undefined });
    if (!mentions.some((mention) => mention.test(text))) return;
    const dependencies = new Dependencies(this.files.cwd, this.compiler, 1);
    dependencies.addQuestion(question);
    await dependencies.settle();
    this.add(dependencies);
  }
}
