// The interpreter's state, and the operations that steps and probes share.
export { absentLines, definedLines, headerComment, isYes } from './answer-lines.js';
export { byArchitecture, checkAgreement } from './architectures.js';
export { APPLE_CHECK, APPLE_FOUND, MARKED_HEADERS, showsNewerName } from './deployment-target.js';
export { addToList, defineLibraries, keep, listOf } from './keeping.js';
export { staticFlags, strictLinkFlags } from './linking.js';
export { checkLibraries, checkTypesHeader, findFiles, seekHeader } from './presence.js';
export { newLibraries } from './repeats.js';
export { addLoaderDirectories, addPackageRoots } from './search-paths.js';
export { bare, Session } from './session.js';
export type { QuestionChanges, Surroundings } from './session.js';
export { forkState, initialState } from './state.js';
export type { State } from './state.js';
export { Table } from './table.js';
export { learnTarget, learnTargetFor } from './target.js';
