// Ends all that a process started, also what has left its group or session.
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { attempt } from './attempt.js';

interface Entry {
  readonly pid: number;
  /** Its parent, group and session. */
  readonly ties: readonly number[];
}

export interface Tree {
  /** The process that we started, which leads a session. */
  readonly root: number;
  /**
   * Parts of paths that only this tree's processes run or write to. They identify an orphan that has made a new
   * session.
   */
  readonly marks: readonly string[];
  /** Gives the output of a command, on systems without Linux's /proc. */
  readonly output: (file: string, args: readonly string[]) => string;
}

/**
 * Each round of the search suspends the processes that it finds, so only a tree that is still forking needs another.
 */
const MOST_ROUNDS = 20;

/** Sends a signal to a process, or for a negative number to a process group, unless that has ended already. */
export const signalProcess = (pid: number, signal: NodeJS.Signals): void =>
  void attempt(() => process.kill(pid, signal));

const orEmpty = (read: () => string): string => attempt(read) ?? '';

function fromProc(from: number): Entry[] {
  const pids = readdirSync('/proc').map(Number);
  return pids
    .filter((pid) => pid >= from)
    .map((pid) => {
      const stat = orEmpty(() => readFileSync(`/proc/${pid}/stat`, 'latin1'));
      return {
        pid,
        ties: stat
          .slice(stat.lastIndexOf(')') + 2)
          .split(' ', 4)
          .slice(1)
          .map(Number),
      };
    });
}

function fromPs({ output }: Tree): Entry[] {
  // Without -ww, FreeBSD's ps cuts the last number short at $COLUMNS.
  const listing = orEmpty(() => output('/bin/ps', ['-A', '-ww', '-o', 'pid=', '-o', 'ppid=', '-o', 'pgid=']));
  return [...listing.matchAll(/(\d+) +(\d+) +(\d+)/g)].map(([, pid, ...ties]) => ({
    pid: Number(pid),
    ties: ties.map(Number),
  }));
}

function bearsMark(pid: number, marks: readonly string[]): boolean {
  const paths = ['exe', 'fd/1', 'fd/2'].map((link) => orEmpty(() => readlinkSync(`/proc/${pid}/${link}`)));
  return paths.some((path) => marks.some((mark) => path.includes(mark)));
}

/** Adds the entries that belong to the tree, and stops them. Says whether there were any. */
function gather(members: Set<number>, entries: readonly Entry[], marks: readonly string[]): boolean {
  const before = members.size;
  const add = (pid: number): void => {
    members.add(pid);
    signalProcess(pid, 'SIGSTOP');
  };
  for (const { pid } of entries)
    if (pid !== process.pid && !members.has(pid) && bearsMark(pid, marks)) add(pid);
  for (let size = 0; size !== members.size;) {
    size = members.size;
    for (const { pid, ties } of entries)
      if (!members.has(pid) && ties.some((tie) => members.has(tie))) add(pid);
  }
  return members.size > before;
}

/** @param hasEnded The root has exited by itself. That is the usual case, so only the processes after it are looked at. */
export function killTree(tree: Tree, hasEnded: boolean): void {
  const { root, marks } = tree;
  // NetBSD can have such a file too, in a /proc that is only partly like Linux's.
  const hasProc = process.platform === 'linux' && existsSync('/proc/self/stat');
  const list = (): Entry[] => (hasProc ? fromProc(hasEnded ? root : 1) : hasEnded ? [] : fromPs(tree));
  const members = new Set([root]);
  signalProcess(-root, 'SIGSTOP');
  for (let round = 0; round < MOST_ROUNDS && gather(members, list(), marks); round++);
  members.delete(root);
  for (const pid of [-root, ...members]) signalProcess(pid, 'SIGKILL');
}
