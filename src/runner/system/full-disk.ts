// Tells a lack of room from a failure of the code under test, which would be a no.
import { accessSync, constants, rmSync, statfsSync, truncateSync, writeFileSync } from 'node:fs';
import { encodeText, IffeError, systemErrorCode } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { attempt } from './attempt.js';

/** A disk with less room than this counts as full, because a tool that fails removes what it wrote. */
const LEAST_ROOM = 2 ** 20;
/** With this much room free, a message about a full disk is about another disk, or is only text from the code. */
const AMPLE_ROOM = 256 * 2 ** 20;

const PROBLEMS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full: no space left',
  EDQUOT: 'the disk is full: no quota left',
  EFBIG: 'the limit on the size of a file (see ulimit -f) is reached',
};

function errorFor(code: string, directory: string, at?: Place): IffeError {
  const message = `${PROBLEMS[code]} in ${directory}`;
  return at ? IffeError.at(at, message) : new IffeError(`error: ${message}`);
}

/** The error to show, if a write failed for lack of room. */
export function roomError(error: unknown, directory: string, at?: Place): IffeError | undefined {
  const code = systemErrorCode(error) ?? '';
  return code in PROBLEMS ? errorFor(code, directory, at) : undefined;
}

function hasLessThan(bytes: number, directory: Buffer): boolean {
  const { bsize, bfree, bavail, blocks, files, ffree } = statfsSync(directory);
  const free = bsize * (process.getuid?.() === 0 ? bfree : bavail);
  if (!(blocks > 0 && free < bytes) && !(files > 0 && ffree < bytes / 2 ** 17)) return false;
  // A read-only file system has no room either. This throws for one.
  accessSync(directory, constants.W_OK);
  return true;
}

/** Throws if a file cannot be large. The trial file is one hole, which takes no space. */
function checkSizeLimit(directory: string, at?: Place): void {
  const file = encodeText(`${directory}/iffe.${process.pid}.size`);
  try {
    writeFileSync(file, '', { flag: 'wx' });
    truncateSync(file, AMPLE_ROOM);
  } catch (error) {
    const full = roomError(error, directory, at);
    if (full) throw full;
  } finally {
    attempt(() => rmSync(file));
  }
}

/** Throws if a process that has just ended, with these messages, may have lacked room in the directory. */
export function checkRoom(directory: string, messages: string, at?: Place): void {
  const needed = /No space left on device|Disk full/i.test(messages) ? AMPLE_ROOM : LEAST_ROOM;
  if (attempt(() => hasLessThan(needed, encodeText(directory)))) throw errorFor('ENOSPC', directory, at);
  if (/File ?size limit exceeded|File too large/i.test(messages)) checkSizeLimit(directory, at);
}
