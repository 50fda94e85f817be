// The jobserver of GNU make or BSD make, as MAKEFLAGS names it: a pipe or a FIFO that holds one byte for each job that may start.
import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
  writeSync,
} from 'node:fs';
import { encodeText } from '../../source/index.js';
import { attempt } from './attempt.js';
import type { Caller } from './caller.js';

export interface Jobserver {
  /** A token, if one is free at this moment. */
  take(): number | undefined;
  give(token: number): void;
  close(): void;
  /** The ends of its pipe, which a shell has to inherit. */
  readonly ends?: readonly [read: number, write: number];
}

/** BSD make's only token for a job. Any other tells each make that the build has failed. */
const BSD_TOKEN = '+'.charCodeAt(0);

/** A stand-in jobserver, whose tokens limit only this run. */
function limitOf(jobs: number): Jobserver {
  let free = jobs - 1;
  return {
    take: () => (free > 0 ? free-- : undefined),
    give: () => void free++,
    close: () => undefined,
  };
}

const PIPE_OPTION = /^(--jobserver-(?:auth|fds)=|-J )(\d+),(\d+)$/;
/** BSD make puts a blank after `-j` and `-J`. */
const WORD = /-[jJ] \d\S*|(?:\\[^]|\S)+/g;

/** The words of MAKEFLAGS, up to the variables. */
function optionsOf(makeFlags: string): string[] {
  const words: string[] = makeFlags.match(WORD) ?? [];
  return words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
}

/** @param read A descriptor that does not block. */
function tokensIn(read: number, write: number): Pick<Jobserver, 'take' | 'give'> {
  const byte = Buffer.alloc(1);
  return {
    take: () => (attempt(() => readSync(read, byte)) ? byte[0] : undefined),
    give: (token) => void attempt(() => writeSync(write, Buffer.of(token))),
  };
}

/** BSD make has made the reading end non-blocking, on every system. */
function bsdJobserver(ends: readonly [number, number]): Jobserver {
  const { take, give } = tokensIn(...ends);
  const takeJob = (): number | undefined => {
    const token = take();
    if (token === undefined || token === BSD_TOKEN) return token;
    give(token);
    return undefined;
  };
  return { take: takeJob, give, close: () => undefined, ends };
}

/** Opens the FIFO or pipe anew, so that we can read it without blocking and without changing how other jobs read it. */
function open(path: string): Jobserver | undefined {
  const descriptor = attempt(() =>
    statSync(encodeText(path)).isFIFO()
      ? openSync(encodeText(path), constants.O_RDWR | constants.O_NONBLOCK)
      : undefined,
  );
  if (descriptor === undefined) return undefined;
  return { ...tokensIn(descriptor, descriptor), close: () => closeSync(descriptor) };
}

/**
 * Make closes the pipe for most recipes, but still names it in MAKEFLAGS. Node's own pipes may then have those
 * numbers.
 */
function isInheritedPipe(ends: readonly number[], { pipes }: Caller): boolean {
  const [read, write] = ends.map((end) => attempt(() => fstatSync(end)));
  if (!read?.isFIFO() || !write?.isFIFO() || (process.platform === 'linux' && read.ino !== write.ino))
    return false;
  if (pipes) return ends.every((end) => pipes.includes(end));
  const parents = `/proc/${process.ppid}/fd`;
  const isSame = (name: string): boolean => attempt(() => statSync(`${parents}/${name}`).ino) === read.ino;
  return attempt(() => readdirSync(parents))?.some(isSame) ?? false;
}

/** Undefined if make sets no limit that can be followed. */
export function findJobserver(makeFlags: string, caller: Caller): Jobserver | undefined {
  const options = optionsOf(makeFlags);
  const named = options.findLast((word) => /^(?:--jobserver-(?:auth|fds)=|-J )/.test(word));
  const jobs = options.findLast((word) => /^-j ?\d*$/.test(word)) ?? '';
  // BSD make withholds its pipe from some recipes, but still tells its limit.
  const limit = /^-j(?:1| \d+)$/.test(jobs) ? limitOf(Number(jobs.slice(2))) : undefined;
  if (named === undefined) return limit;
  const [, fifo] = /=fifo:([^]*)/.exec(named) ?? [];
  if (fifo !== undefined) return open(fifo.replace(/\\([^])|\$(\$)/g, '$1$2'));
  const [, , read, write] = PIPE_OPTION.exec(named) ?? [];
  const ends = [Number(read), Number(write)] as const;
  if (read === undefined || !isInheritedPipe(ends, caller)) return limit;
  if (named.startsWith('-J')) return bsdJobserver(ends);
  // Only Linux can open a pipe anew. Elsewhere the one job that make has given us has to do.
  return { ...(open(`/proc/self/fd/${read}`) ?? limitOf(1)), ends };
}

/** MAKEFLAGS for a process that has the pipe, if it has it at all, as its descriptors 3 and 4. */
export function withPipeAt3And4(makeFlags: string): string {
  let count = optionsOf(makeFlags).length;
  return makeFlags.replace(WORD, (word) =>
    count-- > 0 ? word.replace(PIPE_OPTION, (_, name: string) => `${name}3,4`) : word,
  );
}
