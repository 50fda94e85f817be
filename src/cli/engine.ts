// Turns V8's optimising compiler off. It takes a core from the C compilers, and most runs end before that pays, so
// this saves about 9% of the benchmark's configure step. The commands that probe import this file first.
import { setFlagsFromString } from 'node:v8';

/**
 * The modules that execa needs. They are loaded first, because a changed V8 flag makes Node refuse their code cache.
 */
const NODE_MODULES = ['child_process', 'os', 'stream/promises', 'timers/promises', 'tty'];

for (const name of NODE_MODULES) process.getBuiltinModule(name);
setFlagsFromString('--no-opt');
