// Blocks and test programs write to files, because a process that they leave behind could hold a pipe open for ever.
import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { decodeBytes, encodeText, IffeError, limits } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { readBytes } from './files.js';
import { removeFile, takeFile } from './scratch.js';

const CHECK_EVERY_MS = 100;
const MOST_MESSAGE_BYTES = 1024 * 1024;

const isTooLarge = (path: string): boolean =>
  (statSync(encodeText(path), { throwIfNoEntry: false })?.size ?? 0) > limits.blockOutput;

/** The end of a temporary file's path, which is the same whatever links lead to the directory. */
export const markOf = (path: string): string => `/${basename(dirname(path))}/${basename(path)}`;

/** Waits for `work`, and calls `stop` if the file outgrows the limit, before it fills the disk. */
export async function whileWithinLimit<Result>(
  path: string,
  stop: () => void,
  work: Promise<Result>,
): Promise<Result> {
  const timer = setInterval(() => isTooLarge(path) && stop(), CHECK_EVERY_MS);
  return work.finally(() => clearInterval(timer));
}

export function takeOutput(path: string, at: Place): string {
  if (isTooLarge(path))
    throw IffeError.at(at, `the output is larger than the limit of ${limits.blockOutput / 2 ** 20} MiB`);
  return takeFile(path, at);
}

/** The start of a file of messages, which is all that anyone reads. */
export function takeMessages(path: string): string {
  const bytes = readBytes('/', path, MOST_MESSAGE_BYTES);
  removeFile(path);
  return bytes ? decodeBytes(bytes) : '';
}
