// The interpreter's state, and the operations that steps and probes share.
export { absentLines, definedLines, isYes, stringLines } from './answer-lines.js';
export { byArchitecture, checkAgreement } from './architectures.js';
export { APPLE_FOUND, showsNewerName } from './apple.js';
export { addToList, defineLibraries, keep, listOf, setPackageList } from './keeping.js';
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
export { expand, givenValue, variableOf } from './variables.js';
export { findProgram, findTool, forHost } from './tools.js';
