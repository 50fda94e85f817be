// The table of compiler families. A new one is a file in this folder and an entry here.
import { clang } from './clang.js';
import type { CompilerFamily } from './family.js';
import { gcc } from './gcc.js';

export const compilerFamilies: readonly CompilerFamily[] = [gcc, clang];
