// Answers questions ahead of the run, in batches and in parallel.
export { Speculator } from './speculator.js';
