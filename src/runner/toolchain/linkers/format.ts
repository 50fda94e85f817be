/** A symbol that a link could not resolve. */
export interface UndefinedReference {
  /** The symbol's name in C. Missing if the message is about an undefined symbol, but cannot be read further. */
  readonly symbol?: string;
  /** The function or source file that refers to it, if the linker tells. */
  readonly referrer?: string;
  readonly message: string;
  /** The linker names every such symbol, but in no order. */
  readonly isUnordered?: boolean;
}

/** What speculation has to know of the linkers of one object format. With any other, symbols link one by one. */
export interface LinkerFormat {
  /** A preprocessor condition that holds for targets with this format. */
  readonly condition: string;
  /** Flags that make the linker name every undefined symbol, and print each file and archive member that it loads. */
  readonly batchFlags: readonly string[];
  /** Flags that make an undefined symbol a warning, so that one link finds the failures and confirms the rest. */
  readonly tolerantFlags?: readonly string[];
  /** Flags that make the linker name each file that refers to one of these symbols or defines it: see watch.ts. */
  readonly watchFlags?: (symbols: readonly string[]) => string[];
  /** Flags that write a map in GNU ld's format, which lists the shared libraries that were only taken as needed. */
  readonly mapFlags?: (file: string) => string[];
  readonly undefinedReferences: (messages: string) => UndefinedReference[];
  /** Matches the base names of the C library and runtime, whose symbols never depend on what else a program uses. */
  readonly runtime: RegExp;
}
