// At start-up, Node raises its limit on open files and stops ignoring signals. The processes that we start should
// get the settings of our caller instead.
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { attempt } from './attempt.js';
import type { Environment } from './processes.js';
import { shellQuote } from './quote.js';

/** The settings of the process that started Node. */
export interface Caller {
  /** The soft limit, as `ulimit` spells it. */
  readonly openFiles?: string;
  readonly ignoredSignals: readonly number[];
  /** Under a jobserver, the descriptors that were pipes. */
  readonly pipes?: readonly number[];
}

/** Shells keep descriptors of their own from 10 up. */
const FEWEST_OPEN_FILES = 16;
const SIGNAL_MASK_FIELD = 30;
const { SIGCHLD, SIGINT, SIGQUIT } = constants.signals;

/** @param stat The text of Linux's /proc/PID/stat. */
function ignoredSignalsOf(stat: string): number[] {
  const mask = Number(stat.slice(stat.lastIndexOf(')') + 2).split(' ')[SIGNAL_MASK_FIELD] ?? 0);
  const isIgnored = (signal: number): boolean => ((mask >> (signal - 1)) & 1) === 1;
  // Bash ignores SIGQUIT for itself, and a shell that ignored SIGCHLD would lose its children's statuses.
  return Array.from({ length: 31 }, (_, index) => index + 1).filter(
    (signal) => isIgnored(signal) && signal !== SIGCHLD && (signal !== SIGQUIT || isIgnored(SIGINT)),
  );
}

/** Takes what the commands' launcher noted out of the environment: see src/cli/launcher.sh. */
export function takeLaunchNotes(env: NodeJS.ProcessEnv): Caller | undefined {
  const {
    IFFE_OPEN_FILES: openFiles,
    IFFE_STAT: stat = '',
    IFFE_CA_CERTS: certificates,
    IFFE_PIPES: pipes,
  } = env;
  if (openFiles === undefined) return undefined;
  for (const name of ['IFFE_OPEN_FILES', 'IFFE_STAT', 'IFFE_CA_CERTS', 'IFFE_PIPES']) delete env[name];
  if (certificates !== undefined) env.NODE_EXTRA_CA_CERTS = certificates;
  return {
    openFiles: /\d+|unlimited/.exec(openFiles)?.[0],
    ignoredSignals: ignoredSignalsOf(stat),
    pipes: pipes?.match(/\d+/g)?.map(Number),
  };
}

/** The parent process's settings, for when launcher.sh has not noted the caller's. */
export function parentProcess(): Caller {
  const limits = attempt(() => readFileSync(`/proc/${process.ppid}/limits`, 'utf8')) ?? '';
  return { openFiles: /^Max open files +(\w+)/m.exec(limits)?.[1], ignoredSignals: [] };
}

/** The first commands of each of our shells. A crash must leave no core file, and macOS hides `DYLD_*` from /bin/sh. */
export function restoringCommands({ openFiles }: Caller, env: Environment): string {
  const limit =
    openFiles === undefined || Number(openFiles) < FEWEST_OPEN_FILES ? '' : `ulimit -S -n ${openFiles}; `;
  const loader = Object.entries(env).flatMap(([name, value]) =>
    /^DYLD_\w+$/.test(name) && value !== undefined ? [`export ${name}=${shellQuote(value)}\n`] : [],
  );
  return `{ ulimit -c 0; ${limit}} 2>/dev/null\n${loader.join('')}`;
}

export const ignoringCommand = ({ ignoredSignals }: Caller): string =>
  ignoredSignals.length === 0 ? '' : `trap '' ${ignoredSignals.join(' ')}\n`;
