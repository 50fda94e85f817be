import type { Options } from 'execa';
import { IffeError } from '../../source/index.js';
import { killTree, signalProcess } from './process-tree.js';
import { withoutStrayBytes } from './stray-bytes.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** How a process ended. */
export interface Exit {
  readonly status?: number;
  readonly signal?: string;
  /** Why it could not be started. */
  readonly startError?: string;
}

export interface Started {
  /** Rejects if the run was interrupted. */
  readonly exit: Promise<Exit>;
  /** Ends the process and what it started. */
  readonly kill: () => void;
  /** Writes to its standard input, or with nothing, closes that. */
  readonly send: (data?: string | Buffer) => void;
  /** Sets the one listener to its piped output. */
  readonly listen: (listener: (chunk: Buffer) => void) => void;
  /** Settles once that output has been read. */
  readonly drained: Promise<void>;
}

/** A number is a descriptor of ours to pass on. */
type Descriptor = 'ignore' | 'pipe' | number;

export interface StartOptions {
  readonly env: Environment;
  readonly stdio: readonly Descriptor[];
  /** The start of its standard input, written before anything else can take a turn. */
  readonly input?: Buffer;
  /** Its `argv[0]`. */
  readonly name?: string;
  /**
   * Paths by which to find descendants that left the process group: see `Tree`. Without them, a server that the
   * process starts lives on.
   */
  readonly marks?: readonly string[];
  /**
   * The process has temporary files that only it can remove. So it is stopped gently: by closing its input, and then
   * by SIGTERM.
   */
  readonly cleansUp?: boolean;
}

const FINISH_GRACE_MS = 1000;
const CLEAN_UP_GRACE_MS = 200;

/** Whether `work` settles in time. */
export async function settlesWithin(milliseconds: number, work?: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  return new Promise<boolean>((resolve) => {
    timer = setTimeout(() => resolve(false), milliseconds);
    void work?.catch(() => undefined).then(() => resolve(true));
  }).finally(() => clearTimeout(timer));
}

/** The one place that starts processes. Each leads a session of its own, and what it leaves behind dies with it. */
export class Processes {
  /** How to stop each process that is running. */
  private readonly running = new Set<() => Promise<unknown>>();
  private stopping: Promise<unknown> | undefined;

  constructor(private readonly cwd: string) {}

  throwIfStopped(): void {
    if (this.stopping) throw new IffeError('error: interrupted');
  }

  async start(words: readonly string[], options: StartOptions): Promise<Started> {
    // Loaded late, because most of the commands' modes start no process.
    const { execa, execaSync } = await import('execa');
    this.throwIfStopped();
    if (words.some((word) => word.includes('\0')))
      throw new IffeError(`error: an argument of ${words[0]} holds a NUL byte`);
    const { stdio, input, marks, cleansUp } = options;
    const { command, cwd, env, name } = withoutStrayBytes({ ...options, command: words, cwd: this.cwd });
    const [file = '', ...args] = command;
    const child = execa(file, args, {
      cwd,
      env,
      argv0: name,
      extendEnv: false,
      // execa's types list only the descriptors 0 to 9, though it passes on any.
      stdio: stdio as Options['stdio'],
      detached: true,
      cleanup: false,
      buffer: false,
      reject: false,
    });
    const { pid } = child;
    const piped = child.stdout ?? child.stderr;
    let listener: ((chunk: Buffer) => void) | undefined;
    piped?.on('data', (chunk: Buffer) => listener?.(chunk));
    child.stdin?.on('error', () => undefined);
    if (input) child.stdin?.write(input);

    let isGone = false;
    let cleaning: Promise<unknown> | undefined;
    const end = (hasEnded: boolean): void => {
      if (isGone || pid === undefined) return;
      isGone = true;
      if (marks) killTree({ root: pid, marks, output: (...query) => execaSync(...query).stdout }, hasEnded);
      else signalProcess(-pid, 'SIGKILL');
    };
    // This waits for the child's `exit` event, because execa's promise would also wait for pipes that a leftover
    // process may hold open.
    const ended = new Promise<Exit>((resolve) => {
      if (pid === undefined)
        void child.then(({ code, originalMessage }) => resolve({ startError: code ?? originalMessage }));
      else
        void child.once('exit', (status, signal) =>
          resolve({ status: status ?? undefined, signal: signal ?? undefined }),
        );
    });
    const exit = ended.then(async (how) => {
      await cleaning;
      end(true);
      child.stdout?.destroy();
      this.running.delete(stop);
      this.throwIfStopped();
      return how;
    });
    const send: Started['send'] = (data) =>
      void (data === undefined ? child.stdin?.end() : child.stdin?.write(data));
    const stop = async (): Promise<unknown> => {
      if (cleansUp && pid !== undefined) {
        send();
        if (await settlesWithin(FINISH_GRACE_MS, ended)) return exit;
        signalProcess(-pid, 'SIGTERM');
        await (cleaning = settlesWithin(CLEAN_UP_GRACE_MS));
      }
      end(false);
      return exit;
    };
    exit.catch(() => undefined);
    this.running.add(stop);
    const drained = new Promise<void>((resolve) => (piped && pid ? piped.once('close', resolve) : resolve()));
    return { exit, kill: () => end(false), send, listen: (given) => (listener = given), drained };
  }

  /** Ends every process, and refuses new ones. */
  async stop(): Promise<void> {
    await (this.stopping ??= Promise.allSettled([...this.running].map((stop) => stop())));
  }
}
