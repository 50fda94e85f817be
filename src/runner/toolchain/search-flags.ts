// Reads from a command's flags where the toolchain will look for headers and libraries.
import type { CompilerArgs } from '../model/index.js';

/** The directories of a flag such as `-L`, in any of its spellings. */
function directoriesOf(args: CompilerArgs, flag: RegExp): string[] {
  const words = args.words.flatMap((word) =>
    word.startsWith('-Wl,') ? word.split(',') : word === '-Xlinker' ? [] : word,
  );
  return words.flatMap((word, index) =>
    flag.test(word) ? word.replace(flag, '') || (words[index + 1] ?? []) : [],
  );
}

/** The files that `-lname` may stand for. */
export function libraryFileNames(flag: string): string[] {
  const name = flag.slice(2);
  if (name.startsWith(':')) return [name.slice(1)];
  return [...['so', 'a', 'dll.a', 'dylib', 'tbd'].map((suffix) => `lib${name}.${suffix}`), `${name}.lib`];
}

export const includeDirectoriesIn = (args: CompilerArgs): string[] => directoriesOf(args, /^-(?:I|isystem)/);

export const libraryDirectoriesIn = (args: CompilerArgs): string[] =>
  directoriesOf(args, /^(?:-L|--?library-path=?)/);
