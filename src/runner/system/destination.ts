// Where a path leads, as the kernel sees it: through links, even dangling ones, and to our own descriptors.
import { fstatSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import type { BigIntStats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encodeText } from '../../source/index.js';
import { attempt } from './attempt.js';
import { linkTarget, realPath } from './paths.js';

export type Destination = { readonly path: string } | { readonly descriptor: number };

const MOST_LINKS = 40;
const STANDARD_NAMES = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];
const DESCRIPTOR_NAME = new RegExp(`^/(?:dev|proc/(?:self|${process.pid})(?:/task/\\d+)?)/fd/(\\d+)$`);

/** Unlike `resolve`, it keeps `link/..`, which only the file system can shorten. */
export const pathFrom = (directory: string, file: string): string =>
  file.startsWith('/') ? file : `${directory}/${file}`;

function descriptorNamed(path: string): number | undefined {
  const number = DESCRIPTOR_NAME.exec(path)?.[1] ?? STANDARD_NAMES.indexOf(path);
  return number === -1 ? undefined : Number(number);
}

/** The real path, of which the end need not exist. A loop of links is left for the system to report. */
function follow(path: string, links = 0): string {
  const parent = dirname(path);
  if (parent === path) return path;
  const directory = attempt(() => realPath(parent)) ?? follow(parent, links);
  const entry = join(directory, basename(path));
  const isLink = attempt(() => lstatSync(encodeText(entry), { throwIfNoEntry: false })?.isSymbolicLink());
  return isLink && links < MOST_LINKS && descriptorNamed(entry) === undefined
    ? follow(pathFrom(directory, linkTarget(entry)), links + 1)
    : entry;
}

export function destinationOf(cwd: string, file: string): Destination {
  const path = follow(pathFrom(cwd, file));
  const descriptor = descriptorNamed(path);
  return descriptor === undefined ? { path } : { descriptor };
}

function statsOf(destination: Destination): BigIntStats | undefined {
  return attempt(() =>
    'path' in destination
      ? statSync(encodeText(destination.path), { bigint: true, throwIfNoEntry: false })
      : fstatSync(destination.descriptor, { bigint: true }),
  );
}

/**
 * A key that is equal for all names of one file. Devices and pipes have none, since writing to them destroys
 * nothing.
 */
export function identityOf(destination: Destination): string | undefined {
  const stats = statsOf(destination);
  if (stats) return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  return 'path' in destination ? destination.path : undefined;
}

/** Whether a descriptor came from our caller. Node has pipes of its own, and for those we hold the reading end too. */
export function isCallersDescriptor(descriptor: number): boolean {
  const stats = statsOf({ descriptor });
  if (!stats || descriptor <= 2) return stats !== undefined;
  if (!stats.isFIFO()) return stats.isFile() || stats.isCharacterDevice() || stats.isSocket();
  const onlyReads = (other: string): boolean =>
    /^flags:\s*\d*0$/m.test(attempt(() => readFileSync(`/proc/self/fdinfo/${other}`, 'utf8')) ?? '');
  return !attempt(() => readdirSync('/proc/self/fd'))?.some(
    (other) => statsOf({ descriptor: Number(other) })?.ino === stats.ino && onlyReads(other),
  );
}
