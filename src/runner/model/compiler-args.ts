// The one value from which every command of the compiler is built.
import { groupFlags, holdsInputs, linkItems, withoutDoubledInputs } from '../../plan/index.js';
import type { Stage } from '../../plan/index.js';
import { isProfiling, roleOf, withoutLinkerOutputs } from './flag-roles.js';
import type { FlagRole } from './flag-roles.js';

interface Flag {
  /** The flag and its argument. */
  readonly words: readonly string[];
  readonly role: FlagRole;
}

export const isLinking = (stage: Stage): boolean => stage === 'link' || stage === 'run';

const STAGE_FLAGS = { preprocess: ['-E'], compile: ['-c'], link: [], run: [] };

/**
 * `--coverage` writes a .gcno file, which can land in the working directory. `-fprofile-arcs` makes the same code
 * without.
 */
const withoutNotes = (word: string): string => (/^--?coverage$/.test(word) ? '-fprofile-arcs' : word);

/** From the first input of the link on, the linker's own flags keep their places among the inputs. */
function sortFlags(words: readonly string[]): Flag[] {
  const items = linkItems(withoutLinkerOutputs(groupFlags(words)).flat());
  const start = items.findIndex(holdsInputs);
  return items.flatMap(({ kind, flags }, index) =>
    flags.map((flag): Flag => {
      const role = roleOf(flag);
      const isInLinkLine = role !== 'output' && kind !== 'other' && start >= 0 && index >= start;
      return { words: flag, role: isInLinkLine ? 'library' : role };
    }),
  );
}

const asLibraries = (words: readonly string[]): Flag[] =>
  groupFlags(words).map((flag) => ({ words: flag, role: 'library' }));

const isLibrary = ({ role }: Flag): boolean => role === 'library';

const wordsOf = (flags: readonly Flag[]): string[] => flags.flatMap(({ words }) => words);

/** Immutable. The same change to the same value gives the same object, so a list of probes shares one. */
export class CompilerArgs {
  private readonly derived = new Map<string, CompilerArgs>();
  /** Equal for equal arguments. */
  readonly key: string;
  /** Everything as it was given, for a shell block or a message. */
  readonly words: readonly string[];
  readonly libraries: readonly string[];
  /** What `-arch` flags name. */
  readonly architectures: readonly string[];

  /** @param program The compiler, with any launcher and its arguments. */
  private constructor(
    readonly program: readonly string[],
    private readonly all: readonly Flag[],
  ) {
    this.key = JSON.stringify([program, ...all.map(({ role, words }) => [role, ...words])]);
    this.words = [...program, ...wordsOf(all)];
    this.libraries = wordsOf(all.filter(isLibrary));
    this.architectures = [
      ...new Set(all.flatMap(({ words: [flag, name = ''] }) => (flag === '-arch' ? name : []))),
    ];
  }

  /**
   * Splits a command into program and flags. The program ends at the last word that is no flag, argument or input, so
   * it is all of `env -u X ccache cc`.
   */
  static parse(command: readonly string[]): CompilerArgs {
    const [first = '', ...rest] = command;
    const groups = groupFlags(rest);
    const end =
      groups.findLastIndex((group) => !/^[-+@]/.test(group[0] ?? '') && !linkItems(group).some(holdsInputs)) +
      1;
    // In `sh -e cc`, what looks like the argument of a flag is the compiler.
    const takesCommand = end === 0 && groups[0]?.length === 2 && /(?:^|\/)(?:ba|da|k|z)?sh$/.test(first);
    const count = takesCommand ? 1 : end;
    return new CompilerArgs([first, ...groups.slice(0, count).flat()], sortFlags(groups.slice(count).flat()));
  }

  private derive(change: string, make: () => readonly Flag[]): CompilerArgs {
    let args = this.derived.get(change);
    if (!args) this.derived.set(change, (args = new CompilerArgs(this.program, make())));
    return args;
  }

  /** Flags go last, so that they win. Libraries go in front, so that they can use the earlier ones. */
  private add(kind: string, words: readonly string[], sort: () => Flag[]): CompilerArgs {
    if (words.length === 0) return this;
    return this.derive([kind, ...words].join('\0'), () => {
      const added = sort();
      const libraries = withoutDoubledInputs(wordsOf(added.filter(isLibrary)), this.libraries);
      const flags = [...this.all, ...added].filter((flag) => !isLibrary(flag));
      return [...flags, ...asLibraries([...libraries, ...this.libraries])];
    });
  }

  /** Adds words of any kind, each to the stages that its spelling calls for. */
  with(words: readonly string[]): CompilerArgs {
    return this.add('any', words, () => sortFlags(words));
  }

  /** Adds words that only links get, whatever their spelling, as those of LDFLAGS. */
  withLinkFlags(words: readonly string[]): CompilerArgs {
    return this.add('link', words, () =>
      sortFlags(words).map((flag) => (/^(?:any|object)$/.test(flag.role) ? { ...flag, role: 'link' } : flag)),
    );
  }

  /** Adds words that follow the sources of a link, whatever their spelling, as those of LIBS. */
  withLibraries(words: readonly string[]): CompilerArgs {
    return this.add('library', words, () => asLibraries(words));
  }

  /** Adds a flag to every command as it stands: one of ours, or one that is itself in question. */
  withVerbatim(words: readonly string[]): CompilerArgs {
    return this.add('verbatim', words, () => groupFlags(words).map((flag) => ({ words: flag, role: 'any' })));
  }

  /** @param name The key under which the result is cached, so each filter needs its own. */
  without(name: string, isDropped: (flag: readonly string[], role: FlagRole) => boolean): CompilerArgs {
    const change = `without ${name}`;
    if (!this.derived.has(change) && !this.has(isDropped)) this.derived.set(change, this);
    return this.derive(change, () => this.all.filter(({ words, role }) => !isDropped(words, role)));
  }

  /** With the libraries of `common` in place of its own. */
  withLibrariesOf({ libraries }: Pick<CompilerArgs, 'libraries'>): CompilerArgs {
    return this.without('libraries', (_, role) => role === 'library').withLibraries(libraries);
  }

  /** The words of the flags and libraries that `common` does not have. */
  wordsBeyond(common: CompilerArgs): readonly string[] {
    const isCommon = (flag: readonly string[]): boolean =>
      common.all.some(({ words }) => words.join('\0') === flag.join('\0'));
    return this.without(`those of ${common.key}`, isCommon).words.slice(this.program.length);
  }

  /** These arguments without the flags that a command of this stage has no use for. */
  forStage(stage: Stage): CompilerArgs {
    if (isLinking(stage)) return this.without('outputs', (_, role) => role === 'output');
    return stage === 'compile'
      ? this.without('linking', (_, role) => role !== 'any' && role !== 'object')
      : this.without('objects', (_, role) => role !== 'any');
  }

  has(matches: (flag: readonly string[], role: FlagRole) => boolean): boolean {
    return this.all.some(({ words, role }) => matches(words, role));
  }

  /** Each flag with its argument, but for the libraries. */
  get flags(): (readonly string[])[] {
    return this.all.filter(({ role }) => role !== 'library').map(({ words }) => words);
  }

  get leavesProfiles(): boolean {
    return this.has(isProfiling);
  }

  /** @param product The file to make, at the stages that make one. */
  command(stage: Stage, sources: readonly string[], product?: string): string[] {
    const { flags, libraries } = this.forStage(stage);
    const endsLanguage =
      libraries.some((word) => !word.startsWith('-')) &&
      this.has(([flag = '']) => /^-x(?:$|c|objective)/.test(flag));
    return [
      ...this.program,
      ...flags.flat().map(withoutNotes),
      ...STAGE_FLAGS[stage],
      ...(stage === 'preprocess' || product === undefined ? [] : ['-o', product]),
      ...sources,
      ...(endsLanguage ? ['-x', 'none'] : []),
      ...libraries,
    ];
  }
}
