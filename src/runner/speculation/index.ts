// Answers questions ahead of the run, in batches and in parallel.
export { FileWatch } from './file-watch.js';
export { Speculator } from './speculator.js';
