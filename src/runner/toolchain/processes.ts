import { execa } from 'execa';
import type { Options, ResultPromise } from 'execa';
import { IffeError } from '../../source/index.js';

export type Environment = Record<string, string | undefined>;

/** How a process ended. */
export interface Exit {
  readonly status?: number;
  readonly signal?: string;
  /** Why it could not be started. */
  readonly startError?: string;
}

export interface Started {
  readonly child: Pick<ResultPromise, 'stdin' | 'stdout' | 'stderr'>;
  readonly exit: Promise<Exit>;
  /** Ends the process and everything in its group. */
  readonly kill: () => void;
}

/** A number is a descriptor of ours to pass on. */
export type Descriptor = 'ignore' | 'pipe' | number;

/** How long a pipe may stay open after its process has gone, before we stop waiting for the leftovers. */
const PIPE_GRACE_MS = 250;

function killGroup(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(-pid, 'SIGKILL');
  } catch {
    // The group is empty already.
  }
}

/** The one place that starts processes. Each leads a group of its own, so that none can be left behind. */
export class Processes {
  private readonly running = new Set<Started>();
  private stopped = false;

  constructor(private readonly cwd: string) {}

  start([file = '', ...args]: readonly string[], env: Environment, stdio: readonly Descriptor[]): Started {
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
    const kill = (): void => killGroup(child.pid);
    let leftovers: NodeJS.Timeout | undefined;
    void child.once?.('exit', () => {
      leftovers = setTimeout(() => {
        kill();
        for (const stream of child.stdio) stream?.destroy();
      }, PIPE_GRACE_MS);
    });
    const exit = child.then(({ exitCode, signal, code, originalMessage }): Exit => {
      clearTimeout(leftovers);
      this.running.delete(started);
      if (this.stopped) throw new IffeError('error: interrupted');
      return child.pid === undefined ? { startError: code ?? originalMessage } : { status: exitCode, signal };
    });
    const started = { child, exit, kill };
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
