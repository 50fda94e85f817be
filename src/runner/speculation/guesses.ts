// Guesses whether headers and libraries exist, by looking in the directories that the toolchain searches. A guess
// only steers the dry run. Every answer comes from the compiler.
import { existsSync } from 'node:fs';
import { groupFlags } from '../../plan/index.js';
import type { Attempt } from '../../plan/index.js';
import { encodeText } from '../../source/index.js';
import type { Question } from '../model/index.js';
import { pathFrom } from '../system/index.js';
import { includeDirectoriesIn, libraryDirectoriesIn, libraryFileNames } from '../toolchain/index.js';
import type { Toolchain } from '../toolchain/index.js';

/** Clang does not list its library directories, which as a rule mirror those of headers. */
function libraryDirectoriesOf({ libraryDirectories, includeDirectories }: Toolchain): readonly string[] {
  if (libraryDirectories.length > 0) return libraryDirectories;
  return includeDirectories.flatMap((directory) =>
    ['lib', 'lib64'].map((name) => directory.replace(/include(?!.*include)/, name)),
  );
}

export class Guesses {
  private readonly files = new Map<string, string | undefined>();

  constructor(private readonly cwd: string) {}

  private find(
    key: string,
    directories: () => readonly string[],
    names: readonly string[],
  ): string | undefined {
    if (!this.files.has(key)) {
      const paths = directories().flatMap((directory) => names.map((name) => `${directory}/${name}`));
      this.files.set(
        key,
        paths.find((path) => existsSync(encodeText(pathFrom(this.cwd, path)))),
      );
    }
    return this.files.get(key);
  }

  /** The path of a question's header, if one of the include directories has it. */
  headerFile({ args, header = '' }: Question, { includeDirectories }: Toolchain): string | undefined {
    const directories = (): string[] => [...includeDirectoriesIn(args), ...includeDirectories];
    return this.find(`${header} ${args.key}`, directories, [header]);
  }

  /** Whether a prereq group has a `-L` directory that holds one of its libraries. */
  bringsLibrary({ flags, libraries }: Attempt): boolean {
    const directories = groupFlags(flags).flatMap((flag) => /^-L(.+)/s.exec(flag.join(''))?.[1] ?? []);
    const key = JSON.stringify([directories, libraries]);
    return this.find(key, () => directories, libraries.flatMap(libraryFileNames)) !== undefined;
  }

  /**
   * A library of the question's own that no directory holds. An option among the libraries could change where they
   * are sought, so then there is no guess.
   */
  absentLibrary({ args, commonArgs }: Question, toolchain: Toolchain): string | undefined {
    if (args.libraries.some((word) => /^-(?!l.)/.test(word))) return undefined;
    const directories = (): string[] => [...libraryDirectoriesIn(args), ...libraryDirectoriesOf(toolchain)];
    return args.libraries.find(
      (flag) =>
        flag.startsWith('-l') &&
        !commonArgs.libraries.includes(flag) &&
        this.find(`${flag} ${args.key}`, directories, libraryFileNames(flag)) === undefined,
    );
  }
}
