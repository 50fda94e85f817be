import { IS_NO_IMITATION } from './family.js';
import type { CompilerFamily } from './family.js';
import { gccWords } from './gcc-words.js';

export const gcc: CompilerFamily = {
  condition: `defined(__GNUC__) && __GNUC__ >= 5 && !defined(__clang__) && ${IS_NO_IMITATION}`,
  batchFlags: [
    '-fmax-errors=0',
    '-Wno-fatal-errors',
    '-ftrack-macro-expansion=0',
    '-fno-diagnostics-show-caret',
    '-fno-canonical-system-headers',
  ],
  // This pragma prints a note, which `-w` does not suppress.
  endMark: '#pragma message("iffe-end")\n',
  toldAll: (messages) => /#pragma message: iffe-end/.test(messages),
  knownWords: gccWords,
};
