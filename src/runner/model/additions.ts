// Flags and libraries that the user's variables or `use` add to every probe, sorted by their place in a command.
import { CompilerArgs } from './compiler-args.js';

export interface Additions {
  /** `-D` flags that give probes the macros which the build gets from the header. So they are not in IFFE_CFLAGS. */
  readonly macros: readonly string[];
  readonly compile: readonly string[];
  readonly link: readonly string[];
  readonly libraries: readonly string[];
}

export const NO_ADDITIONS: Additions = { macros: [], compile: [], link: [], libraries: [] };

/** Code that is compiled with one of these has to be linked with it too. */
const SERVES_BOTH = new RegExp(
  '^-(?:pthreads?|fopenmp.*|fsanitize=.*|flto.*|-?coverage|fprofile-arcs|pg|fstack-protector.*|' +
    'm(?:32|x32|64|threads|unicode|[a-z]+-version-min=.*)|arch|isysroot|-sysroot(?:=.*)?|target|-target=.*|stdlib=.*)$',
);

const NO_ARGS = CompilerArgs.parse(['cc']);

/** Sorts words of any kind by their spelling. */
export function additionsOf(words: readonly string[]): Additions {
  const args = NO_ARGS.with(words);
  const forLink = args.without(
    'compiling',
    ([flag = ''], role) => role !== 'link' && !SERVES_BOTH.test(flag),
  );
  return {
    macros: [],
    compile: args.forStage('compile').flags.flat(),
    link: forLink.flags.flat(),
    libraries: args.libraries,
  };
}

/** Sorts words that are all meant for the link. */
export function linkAdditionsOf(words: readonly string[]): Additions {
  const { flags, libraries } = NO_ARGS.withLinkFlags(words);
  return { ...NO_ADDITIONS, link: flags.flat(), libraries };
}

export function withAdditions(
  args: CompilerArgs,
  { macros, compile, link, libraries }: Additions,
): CompilerArgs {
  return args
    .with([...macros, ...compile])
    .withLinkFlags(link)
    .withLibraries(libraries);
}
