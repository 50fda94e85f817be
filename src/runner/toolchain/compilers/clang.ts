import { locatedErrors } from '../messages.js';
import { IS_NO_IMITATION } from './family.js';
import type { CompilerFamily } from './family.js';

export const clang: CompilerFamily = {
  condition: `defined(__clang__) && ${IS_NO_IMITATION}`,
  batchFlags: ['-ferror-limit=0', '-Wno-fatal-errors', '-fno-spell-checking'],
  endMark: '',
  toldAll: (messages) =>
    Number(/^(?:.* and )?(\d+) errors? generated/m.exec(messages)?.[1]) === locatedErrors(messages).length,
  // `-Xclang` hands further files to the one compiler process, which takes the driver's own input last.
  manyFiles: (paths) => [...paths.slice(0, -1).flatMap((path) => ['-Xclang', path]), ...paths.slice(-1)],
};
