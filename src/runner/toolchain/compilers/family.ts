/** What speculation has to know of one family of compilers. Any other compiler gets its probes one by one. */
export interface CompilerFamily {
  /** A preprocessor condition that holds for this family alone. */
  readonly condition: string;
  /** Flags that make the compiler report every error, at its place in the body, and spend no time on advice. */
  readonly batchFlags: readonly string[];
  /** Text to end a source with, for `toldAll`. It causes no error. */
  readonly endMark: string;
  /** Whether the messages of a failed build show that none was withheld. */
  readonly toldAll: (messages: string) => boolean;
  /** The arguments that make one process compile each of several files by itself, if it can. */
  readonly manyFiles?: (paths: readonly string[]) => string[];
  /** The words that must not be renamed when headers are joined in one file, given the predefined macros. */
  readonly knownWords?: (macros: ReadonlyMap<string, string>) => KnownWords;
}

export interface KnownWords {
  /** The keywords. If one is missing here, headers that use it are just compiled alone. */
  readonly keywords: readonly string[];
  /** Patterns of the names that built-in functions have. */
  readonly builtIns: readonly string[];
  /** Library functions whose calls the compiler checks by their name, however they are declared. */
  readonly checked: readonly string[];
  /** Names such as `__func__`, through which code could notice that it was renamed. */
  readonly introspective: readonly string[];
  /** Types that some targets have built in. */
  readonly types: readonly string[];
}

/** Excludes the compilers that define the macros of GCC or Clang without being them. */
export const IS_NO_IMITATION =
  '!defined(__TINYC__) && !defined(__PCC__) && !defined(__INTEL_COMPILER) && !defined(__NVCOMPILER)';
