import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { writeNow } from '../runner/index.js';
import { IffeError } from '../source/index.js';

/** The command is a file in the package's dist/, though it is usually started through a link. */
export function printCmakeModule(): number {
  const path = join(realpathSync(process.argv[1] ?? '.'), '../../cmake/Iffe.cmake');
  if (!existsSync(path))
    throw new IffeError(`${path}: error: file not found; this installation is incomplete`);
  writeNow(1, `${path}\n`);
  return 0;
}
