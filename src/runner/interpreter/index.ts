// Control flow, and the steps of a plan.
export { advance, startOf } from './cursor.js';
export type { Cursor } from './cursor.js';
export { applySetting } from './set.js';
