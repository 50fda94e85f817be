import type { Options } from 'execa';
import { IffeError } from '../../source/index.js';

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
  /** Ends the process and everything in its group. */
  readonly kill: () => void;
  /** Writes to its standard input, or with nothing, closes that. */
  readonly send: (data?: string | Buffer) => void;
  /** Sets the one listener to its standard output. */
  readonly listen: (listener: (chunk: Buffer) => void) => void;
}

/** A number is a descriptor of ours to pass on. */
type Descriptor = 'ignore' | 'pipe' | number;

function killGroup(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(-pid, 'SIGKILL');
  } catch {
    // The group is empty already.
  }
}

/** The one place that starts processes. Each leads a group of its own, and what it leaves behind dies with it. */
export class Processes {
  private readonly running = new Set<Started>();
  private stopped = false;

  constructor(private readonly cwd: string) {}

  /** @param input The start of its standard input, written before anything else can take a turn. */
  async start(
    [file = '', ...args]: readonly string[],
    env: Environment,
    stdio: readonly Descriptor[],
    input?: Buffer,
  ): Promise<Started> {
    // Loaded late, because most of the commands' modes start no process.
    const { execa } = await import('execa');
    if (this.stopped) throw new IffeError('error: interrupted');
    if ([file, ...args].some((word) => word.includes('\0')))
      throw new IffeError(`error: an argument of ${file} holds a NUL byte`);
    const child = execa(file, args, {
      cwd: this.cwd,
      env,
      extendEnv: false,
      // execa's types list only the descriptors 0 to 9, though it passes on any.
      stdio: stdio as Options['stdio'],
      detached: true,
      cleanup: false,
      buffer: false,
      reject: false,
    });
    let listener: ((chunk: Buffer) => void) | undefined;
    child.stdout?.on('data', (chunk: Buffer) => listener?.(chunk));
    child.stdin?.on('error', () => undefined);
    if (input) child.stdin?.write(input);
    let hasExited = false;
    const kill = (): void => killGroup(hasExited ? undefined : child.pid);
    // Its own event, because execa would wait for pipes that a leftover process may hold open.
    const ended = new Promise<Exit>((resolve) => {
      if (child.pid === undefined)
        void child.then(({ code, originalMessage }) => resolve({ startError: code ?? originalMessage }));
      else
        void child.once('exit', (status, signal) =>
          resolve({ status: status ?? undefined, signal: signal ?? undefined }),
        );
    });
    const exit = ended.then((how) => {
      kill();
      hasExited = true;
      child.stdout?.destroy();
      this.running.delete(started);
      if (this.stopped) throw new IffeError('error: interrupted');
      return how;
    });
    exit.catch(() => undefined);
    const started: Started = {
      exit,
      kill,
      send: (data) => void (data === undefined ? child.stdin?.end() : child.stdin?.write(data)),
      listen: (given) => (listener = given),
    };
    this.running.add(started);
    return started;
  }

  /** Ends every process, and refuses new ones. */
  async stop(): Promise<void> {
    this.stopped = true;
    for (const { kill } of this.running) kill();
    await Promise.allSettled([...this.running].map(({ exit }) => exit));
  }
}
