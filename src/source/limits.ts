/** Bounds on input, far above real use. docs/language.md states them. */
export const limits = {
  /** Bytes in one file, and characters in a file together with all that it runs. */
  size: 16 * 1024 * 1024,
  /** Bytes that one block, script or test program writes for the header. */
  blockOutput: 32 * 1024 * 1024,
  /** Depth of `if`, and of an expression. */
  nesting: 200,
  /** Depth of files that `run` other files. */
  runDepth: 32,
  /** Statements and probes in one plan. */
  planItems: 200_000,
  /** Directories that one `pth` cross product names. */
  directories: 10_000,
} as const;
