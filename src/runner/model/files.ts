// Looks at files, which a dry run may do too, since it changes nothing.
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { encodeText } from '../../source/index.js';

export const exists = (cwd: string, file: string): boolean => existsSync(encodeText(resolve(cwd, file)));

export function isExecutableFile(path: string): boolean {
  try {
    accessSync(encodeText(path), constants.X_OK);
    return statSync(encodeText(path)).isFile();
  } catch {
    return false;
  }
}
