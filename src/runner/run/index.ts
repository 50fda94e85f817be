// Joins the runner's other folders into one run.
export { addChosenHeader, addPlannedInputs } from './file-guard.js';
export type { RunOptions } from './run-options.js';
export { runPlan } from './run.js';
export type { RunResult } from './run.js';
