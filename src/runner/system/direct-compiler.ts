import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { encodeText } from '../../source/index.js';
import { isExecutableFile } from '../model/index.js';
import { pathFrom } from './destination.js';
import { readBytes } from './files.js';
import { realPath } from './paths.js';

const COMPILER_NAME = /(?:^|-)(?:[gt]?cc|[cg]\+\+|clang(?:\+\+)?)(?:-[\d.]+)?(?:-posix|-win32)?$/;

/** Whether a command is surely a compiler itself, and no script or launcher, which might start a server. */
export function isDirectCompiler(command: string, cwd: string, searchPath = ''): boolean {
  const candidates = command.includes('/')
    ? [command]
    : searchPath.split(':').map((each) => `${each || '.'}/${command}`);
  const found = candidates.map((each) => pathFrom(cwd, each)).find(isExecutableFile);
  if (found === undefined) return true;
  try {
    const path = realPath(found);
    // A file with several hard links may be sccache posing as a compiler. In /usr/bin, it is the system's compiler
    // under several names.
    const isItself =
      COMPILER_NAME.test(basename(path)) &&
      (statSync(encodeText(path)).nlink === 1 || dirname(path) === '/usr/bin');
    return isItself && readBytes('/', path, 0)?.toString('latin1', 0, 2) !== '#!';
  } catch {
    return false;
  }
}
