export { writeNow } from './output/index.js';
export type { ProbeReport } from './output/index.js';
export { runPlan } from './run/index.js';
export type { RunOptions, RunResult } from './run/index.js';
export { readBytes, readText, replaceFile, shellQuote } from './system/index.js';
