export { tellingLine } from './interpreter/index.js';
export { writeNow } from './output/index.js';
export type { ProbeReport } from './output/index.js';
export { addChosenHeader, addPlannedInputs, runPlan } from './run/index.js';
export type { RunOptions, RunResult } from './run/index.js';
export {
  exactArguments,
  exactEnvironment,
  isFile,
  readBytes,
  readText,
  RunFiles,
  shellQuote,
  takeLaunchNotes,
  usableCores,
  workingDirectory,
} from './system/index.js';
export type { Output } from './system/index.js';
