// V8's compilers take a core from the C compilers, and most runs end before that pays. The commands that probe import
// this first, so that it holds for their start-up too.
import { setFlagsFromString } from 'node:v8';

/** What execa needs. Node's own modules load without their code cache once a flag has changed. */
const NODE_MODULES = ['child_process', 'os', 'stream/promises', 'timers/promises', 'tty'];

/** From this length of input on, they do pay. */
const LONG_INPUT = 40_000;

for (const name of NODE_MODULES) process.getBuiltinModule(name);
setFlagsFromString('--no-opt');
setFlagsFromString('--no-sparkplug');

export function expectInput(length: number): void {
  if (length >= LONG_INPUT) setFlagsFromString('--sparkplug');
}
