// Writes one file in two steps. The first does all that can fail, and the second, `finish`, puts the file in place.
import {
  chmodSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encodeText } from '../../source/index.js';
import { isCallersDescriptor } from './destination.js';
import type { Destination } from './destination.js';
import { retryWhileBusy } from './files.js';

/** What becomes of the time of a file that has the right bytes already. */
export type WhenSame = 'touch' | 'leave';

export interface PendingWrite {
  /** A stream cannot be replaced, so its whole write is left for `finish`. */
  readonly kind: 'stream' | 'replace' | 'same';
  readonly finish: () => void;
  readonly abandon?: () => void;
}

export function writeAll(descriptor: number, bytes: Buffer): void {
  for (let done = 0; done < bytes.length;) done += retryWhileBusy(() => writeSync(descriptor, bytes, done));
}

export function prepareWrite(destination: Destination, bytes: Buffer, whenSame: WhenSame): PendingWrite {
  if ('descriptor' in destination) {
    if (!isCallersDescriptor(destination.descriptor)) throw new Error('that descriptor is not open');
    return { kind: 'stream', finish: () => writeAll(destination.descriptor, bytes) };
  }
  const [directory, name] = [dirname(destination.path), basename(destination.path)];
  const path = encodeText(destination.path);
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new Error('it is a directory');
  if (old && !old.isFile()) return { kind: 'stream', finish: () => writeFileSync(path, bytes) };
  if (old?.size === bytes.length && readFileSync(path).equals(bytes)) {
    const touch = (): void => utimesSync(path, Date.now() / 1000, Date.now() / 1000);
    return { kind: 'same', finish: whenSame === 'touch' ? touch : () => undefined };
  }
  mkdirSync(encodeText(directory), { recursive: true });
  const temporary = encodeText(
    join(directory, `.${name.slice(0, 50)}.${Math.random().toString(36).slice(2)}`),
  );
  const abandon = (): void => rmSync(temporary, { force: true });
  try {
    writeFileSync(temporary, bytes, { flag: 'wx' });
    if (old) chmodSync(temporary, old.mode);
  } catch (error) {
    abandon();
    throw error;
  }
  return { kind: 'replace', finish: () => renameSync(temporary, path), abandon };
}
