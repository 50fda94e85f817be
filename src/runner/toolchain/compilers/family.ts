/** What speculation has to know of one family of compilers. Any other compiler gets its probes one by one. */
export interface CompilerFamily {
  /** A preprocessor condition that holds for this family alone. */
  readonly condition: string;
  /** They give every error, at the place where the body has it, with no time spent on advice or tidy paths. */
  readonly batchFlags: readonly string[];
  /** Text to end a source with, for `toldAll`. It causes no error. */
  readonly endMark: string;
  /** Whether the messages of a failed build show that none was withheld. */
  readonly toldAll: (messages: string) => boolean;
  /** The arguments that make one process compile each of several files by itself, if it can. */
  readonly manyFiles?: (paths: readonly string[]) => string[];
  /** Without that, many can be renamed apart and joined. That takes its own words, given its predefined macros. */
  readonly knownWords?: (macros: ReadonlyMap<string, string>) => KnownWords;
}

export interface KnownWords {
  /** What is surely a keyword. One that is missing only sends headers alone. */
  readonly keywords: readonly string[];
  /** Patterns of the names that built-in functions have. */
  readonly builtIns: readonly string[];
  /** Library functions whose calls the compiler checks by their name, however they are declared. */
  readonly checked: readonly string[];
  /** What tells a program its own names, or what the compiler knows of them. */
  readonly introspective: readonly string[];
  /** Types that some targets have built in. */
  readonly types: readonly string[];
}

/** Others define the macros of GCC or Clang too. */
export const IS_NO_IMITATION =
  '!defined(__TINYC__) && !defined(__PCC__) && !defined(__INTEL_COMPILER) && !defined(__NVCOMPILER)';
