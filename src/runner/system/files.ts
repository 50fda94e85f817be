import { closeSync, openSync, readSync, statSync } from 'node:fs';
import {
  decodeSource,
  describeError,
  displayName,
  encodeText,
  IffeError,
  limits,
  systemErrorCode,
} from '../../source/index.js';
import { attempt } from './attempt.js';
import { pathFrom } from './destination.js';

/** A descriptor that another process made non-blocking can only be polled. */
export function retryWhileBusy<Result>(action: () => Result): Result {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (systemErrorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function readUpTo(descriptor: number, most: number): Buffer {
  const chunks: Buffer[] = [];
  for (let total = 0; total <= most;) {
    const chunk = Buffer.allocUnsafe(64 * 1024);
    const count = retryWhileBusy(() => readSync(descriptor, chunk));
    if (count === 0) break;
    chunks.push(chunk.subarray(0, count));
    total += count;
  }
  return Buffer.concat(chunks);
}

/** A file's bytes, or undefined if there is no such file. `-` is standard input. Reading stops past `most`. */
export function readBytes(cwd: string, file: string, most: number = limits.size): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = file === '-' ? 0 : openSync(encodeText(pathFrom(cwd, file)), 'r');
    return readUpTo(descriptor, most);
  } catch (error) {
    if (/^(?:ENOENT|ENOTDIR)$/.test(systemErrorCode(error) ?? '')) return undefined;
    throw new IffeError(`${displayName(file)}: error: cannot read: ${describeError(error)}`);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

export function readText(cwd: string, file: string): string | undefined {
  const bytes = readBytes(cwd, file);
  return bytes && decodeSource(displayName(file), bytes);
}

/** Like `readText`, but never takes anything from a pipe or a device, which could be read only once. */
export function readRegularFile(cwd: string, file: string): string | undefined {
  return file !== '-' && isFile(pathFrom(cwd, file)) ? readText(cwd, file) : undefined;
}

export const isFile = (path: string): boolean =>
  attempt(() => statSync(encodeText(path), { throwIfNoEntry: false })?.isFile()) ?? false;
