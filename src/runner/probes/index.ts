// How each method of probe finds its answer.
export { answerProbe } from './answer.js';
export { describeAbnormalEnd } from './block.js';
export { ProbeRun } from './probe-run.js';
