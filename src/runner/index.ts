export { readBytes, readText } from './files.js';
export { replaceFile } from './output/replace-file.js';
export type { ProbeReport } from './output/report.js';
export { writeNow } from './output/terminal.js';
export { runPlan } from './run.js';
export type { RunResult } from './run.js';
export type { RunOptions } from './run-options.js';
export { shellQuote } from './toolchain/workshop.js';
