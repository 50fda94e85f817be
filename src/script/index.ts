// The second back end: from a plan to one POSIX shell script.
export { emitScript } from './script.js';
