// Compilers and linkers: how a question becomes a command, and what the messages mean.
export { commandOf } from './command.js';
export type { Build } from './command.js';
export { Compiler } from './compiler.js';
export type { Builder, Built } from './compiler.js';
export type { CompilerFamily, KnownWords } from './compilers/family.js';
export { Health } from './health.js';
export { identify, UNIDENTIFIED } from './identify.js';
export type { Identification, Toolchain } from './identify.js';
export { includedFiles, LIST_INCLUDES, splitIncludeList } from './line-markers.js';
export type { LinkerFormat, UndefinedReference } from './linkers/format.js';
export { linkerFormats, missingLibraries } from './linkers/table.js';
export { hasOtherShared, judgeIndependence } from './linkers/trace.js';
export { sightingsIn, withoutWatchLines } from './linkers/watch.js';
export type { Sighting } from './linkers/watch.js';
export {
  complaintsIn,
  implicitDeclarationErrors,
  locatedErrors,
  poisonPragma,
  showsAbsentHeader,
  showsPoison,
} from './messages.js';
export type { LocatedError } from './messages.js';
export { Programs } from './programs.js';
export { includeDirectoriesIn, libraryDirectoriesIn, libraryFileNames } from './search-flags.js';
