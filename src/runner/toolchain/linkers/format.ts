/** A symbol that a link could not resolve. */
export interface UndefinedReference {
  /** As C spells it. Missing if the message is about such a symbol, but cannot be read further. */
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
  /** They name every undefined symbol, and list on standard output each file and archive member that is loaded. */
  readonly batchFlags: readonly string[];
  /** They make an undefined symbol a warning, so that one link finds the failures and confirms the rest. */
  readonly tolerantFlags?: readonly string[];
  /** They name each file that refers to one of these symbols or defines it, in the form that `watch.ts` reads. */
  readonly watchFlags?: (symbols: readonly string[]) => string[];
  /** They write a map in the form of GNU ld's, which tells the shared libraries that were only taken as needed. */
  readonly mapFlags?: (file: string) => string[];
  readonly undefinedReferences: (messages: string) => UndefinedReference[];
  /** The files of the C library and runtime, whose symbols each link alone. It is matched against a base name. */
  readonly runtime: RegExp;
}
