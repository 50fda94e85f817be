// Control flow, and the steps of a plan.
export { advance, startOf } from './cursor.js';
export type { Cursor } from './cursor.js';
export { declare, warnOfUnnamedOptions } from './declarations.js';
export { directoriesAsGiven } from './project.js';
export { applySetting } from './set.js';
export { warnOfOtherSpellings } from './spellings.js';
export { tellingLine } from './unmet-need.js';
export { usualVariables } from './usual-variables.js';
