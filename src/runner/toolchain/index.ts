// Compilers and linkers: how a question becomes a command, and what the messages mean.
export { commandOf, Compiler } from './compiler.js';
export type { Build, Built } from './compiler.js';
export { Health } from './health.js';
export { identify } from './identify.js';
export type { Dialect, Identification } from './identify.js';
export { includedFiles } from './line-markers.js';
export { implicitDeclarationErrors, locatedErrors, poisonPragma, showsPoison } from './messages.js';
export { Programs } from './programs.js';
