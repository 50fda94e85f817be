// Node reads paths as UTF-8, and loses any other bytes. These functions keep them.
import { readdirSync, readlinkSync, realpathSync } from 'node:fs';
import { decodeBytes, encodeText } from '../../source/index.js';

/** What Node puts in the place of a byte that is not UTF-8. */
export const LOST_BYTE = '\ufffd';

export const realPath = (path: string): string =>
  decodeBytes(realpathSync.native(encodeText(path), 'buffer'));

export const linkTarget = (path: string): string => decodeBytes(readlinkSync(encodeText(path), 'buffer'));

export const namesIn = (directory: string): string[] =>
  readdirSync(encodeText(directory), 'buffer').map(decodeBytes);

export const workingDirectory = (): string =>
  process.cwd().includes(LOST_BYTE) ? realPath('.') : process.cwd();
