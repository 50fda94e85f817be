// Good guesses, from a glance at the files that the toolchain would search. Only its own word is ever an answer.
import { existsSync } from 'node:fs';
import { encodeText } from '../../source/index.js';
import type { CompilerArgs, Question } from '../model/index.js';
import { isFile, pathFrom, readBytes } from '../system/index.js';
import { includeDirectoriesIn, libraryDirectoriesIn, libraryFileNames } from '../toolchain/index.js';
import type { Toolchain } from '../toolchain/index.js';

/** A shared library has its symbols' names near its start, and an archive its index. */
const NAMES_REACH = 160 * 1024;

/** Clang does not list its library directories, which as a rule mirror those of headers. */
function libraryDirectoriesOf({ libraryDirectories, includeDirectories }: Toolchain): readonly string[] {
  if (libraryDirectories.length > 0) return libraryDirectories;
  return includeDirectories.flatMap((directory) =>
    ['lib', 'lib64'].map((name) => directory.replace(/include(?!.*include)/, name)),
  );
}

export class Guesses {
  private readonly files = new Map<string, string | undefined>();
  private readonly starts = new Map<string, string[]>();
  private readonly symbols = new Map<string, boolean | undefined>();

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

  /** Where a header is, if that is where the compiler looks. */
  headerFile({ args, header = '' }: Question, { includeDirectories }: Toolchain): string | undefined {
    const directories = (): string[] => [...includeDirectoriesIn(args), ...includeDirectories];
    return this.find(`${header} ${args.key}`, directories, [header]);
  }

  private libraryFile(flag: string, args: CompilerArgs, toolchain: Toolchain): string | undefined {
    if (!flag.startsWith('-l')) return flag;
    const directories = (): string[] => [...libraryDirectoriesIn(args), ...libraryDirectoriesOf(toolchain)];
    return this.find(`${flag} ${args.key}`, directories, libraryFileNames(flag));
  }

  absentLibrary({ args }: Question, toolchain: Toolchain): string | undefined {
    return args.libraries.find((flag) => this.libraryFile(flag, args, toolchain) === undefined);
  }

  /** The start of a library, or of each that it names if it is a linker script. */
  private startsOf(file: string): string[] {
    const read = (name: string): string[] => {
      try {
        return isFile(pathFrom(this.cwd, name))
          ? [readBytes(this.cwd, name, NAMES_REACH)?.toString('latin1') ?? '']
          : [];
      } catch {
        return [];
      }
    };
    let starts = this.starts.get(file);
    if (!starts) {
      starts = read(file);
      const script = starts[0]?.includes('\0') ? '' : (starts[0] ?? '');
      const named = (script.match(/[\w./+-]+\.(?:a|so[\d.]*)\b/g) ?? []).map((name) =>
        name.startsWith('/') ? name : file.replace(/[^/]*$/, name),
      );
      this.starts.set(file, (starts = [...starts, ...named.flatMap(read)]));
    }
    return starts;
  }

  /** Whether a library of the link holds the name of the question's symbol. Undefined without a C library to look in. */
  hasSymbol({ args, hidden: [name] = [] }: Question, toolchain: Toolchain): boolean | undefined {
    const standard = this.libraryFile('-lc', args, toolchain);
    if (name === undefined || standard === undefined || standard.endsWith('.tbd')) return undefined;
    const key = `${name} ${args.libraries.join()}`;
    if (!this.symbols.has(key)) {
      const files = [
        standard,
        ...args.libraries.flatMap((flag) => this.libraryFile(flag, args, toolchain) ?? []),
      ];
      this.symbols.set(
        key,
        files.some((file) => this.startsOf(file).some((start) => start.includes(`${name}\0`))),
      );
    }
    return this.symbols.get(key);
  }
}
