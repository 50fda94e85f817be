// Joins the rooms into one run.
export type { RunOptions } from './run-options.js';
export { runPlan } from './run.js';
export type { RunResult } from './run.js';
