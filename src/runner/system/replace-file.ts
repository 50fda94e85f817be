import {
  chmodSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { describeError, IffeError } from '../../source/index.js';

function replace(path: string, bytes: Buffer, whenSame: 'touch' | 'leave'): boolean {
  const old = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced.
  if (old && !old.isFile()) {
    writeFileSync(path, bytes);
    return true;
  }
  if (old?.size === bytes.length && readFileSync(path).equals(bytes)) {
    if (whenSame === 'touch') utimesSync(path, Date.now() / 1000, Date.now() / 1000);
    return false;
  }
  const target = old ? realpathSync(path) : path;
  mkdirSync(dirname(target), { recursive: true });
  const temporary = join(
    dirname(target),
    `.${basename(target).slice(0, 200)}.${Math.random().toString(36).slice(2)}`,
  );
  try {
    writeFileSync(temporary, bytes, { flag: 'wx' });
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
  return true;
}

/** Replaces a file all at once, unless it has these bytes already. Returns whether it changed. */
export function replaceFile(
  cwd: string,
  file: string,
  bytes: Buffer,
  whenSame: 'touch' | 'leave' = 'touch',
): boolean {
  try {
    return replace(resolve(cwd, file), bytes, whenSame);
  } catch (error) {
    throw new IffeError(`${file}: error: cannot write: ${describeError(error)}`);
  }
}
