// What can be told of headers and libraries from the directories that the toolchain searches.
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { CompilerArgs, Outcome, Question } from '../model/index.js';
import type { Toolchain } from '../toolchain/index.js';

/** Not `resolve`, which would take `link/..` for the directory that holds the link. */
const exists = (cwd: string, path: string): boolean => existsSync(isAbsolute(path) ? path : `${cwd}/${path}`);

/** The compiler has said whether it finds the header. Where it does only matters to a depfile. */
export function lookUpOutcome(
  { header }: Question,
  isFound: boolean,
  toolchain: Toolchain,
  cwd: string,
): Outcome {
  if (!isFound) {
    const messages = `${header}: No such file or directory in the compiler's include path\n`;
    return { passed: false, isSingledOut: true, messages, included: [] };
  }
  return {
    passed: true,
    get included() {
      const paths = toolchain.includeDirectories.map((directory) => `${directory}/${header}`);
      const path = paths.find((candidate) => exists(cwd, candidate));
      return path === undefined ? undefined : [path];
    },
  };
}

/** The directories of `-L`, in any of its spellings. */
export function libraryDirectoriesOf(args: CompilerArgs): string[] {
  const text = args.words.flatMap((word) => (word.startsWith('-Wl,') ? word.split(',') : word));
  const words = text.filter((word) => word !== '-Xlinker');
  return words.flatMap((word, index) => {
    const [, attached] = /^(?:-L|--?library-path=?)(.*)$/s.exec(word) ?? [];
    return attached === undefined ? [] : attached || (words[index + 1] ?? []);
  });
}

/** The files that `-lname` may stand for. */
export function libraryFileNames(flag: string): string[] {
  const name = flag.slice(2);
  if (name.startsWith(':')) return [name.slice(1)];
  return [...['so', 'a', 'dll.a', 'dylib', 'tbd'].map((suffix) => `lib${name}.${suffix}`), `${name}.lib`];
}

const USUAL_DIRECTORIES = [
  '/usr/lib',
  '/usr/local/lib',
  `/usr/lib/${process.arch === 'x64' ? 'x86_64' : 'aarch64'}-linux-gnu`,
  '/usr/lib64',
];

/** Guesses which libraries are absent. Only the linker's own word is ever an answer. */
export class LibraryFiles {
  private readonly absent = new Map<string, string | undefined>();

  firstAbsent(args: CompilerArgs, { libraryDirectories }: Toolchain, cwd: string): string | undefined {
    if (!this.absent.has(args.key)) {
      const known = libraryDirectories.length > 0 ? libraryDirectories : USUAL_DIRECTORIES;
      const directories = [...libraryDirectoriesOf(args), ...known];
      const isAbsent = (flag: string): boolean =>
        flag.startsWith('-l') &&
        !directories.some((directory) =>
          libraryFileNames(flag).some((name) => exists(cwd, `${directory}/${name}`)),
        );
      this.absent.set(args.key, args.libraries.find(isAbsent));
    }
    return this.absent.get(args.key);
  }
}
