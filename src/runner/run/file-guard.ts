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

/** What follows is a version, or in a project's header the end of the comment. */
const BANNER = / by iffe (?:version |: : )/;
const BANNER_REACH = 64 * 1024;

const namesHeader = ({ option }: Setting): boolean => option === 'output' || option === 'out';

/** Registers the header that these options choose, if they do. */
export function addChosenHeader(files: RunFiles, settings: readonly Setting[]): boolean {
  const chosen = settings.findLast(namesHeader);
  if (chosen) files.addOutput(headerOutput(chosen.value));
  return chosen !== undefined;
}

/** Registers the files that a plan reads, but for what `inc` may be reading back from this same run. */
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

/** Keeps outputs off the headers and libraries that probes use. */
export class ProbeInputs {
  /** By the path of an output that would replace another's work: what finds its name in a text. */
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

  /** Whether the header would replace another's work, which any probe might include by way of others. */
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

  /** Asking the compiler takes time, so it is done only for a question that names a file which is at risk. */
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
