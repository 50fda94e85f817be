// Forking Node costs a fifth of a small compile. So compilers are started by small shells that stay around.
import { decodeBytes, encodeText, IffeError } from '../../source/index.js';
import { restoringCommands } from './caller.js';
import { isDirectCompiler } from './direct-compiler.js';
import type { Environment, Started } from './processes.js';
import { shellQuote } from './quote.js';
import type { Workspace } from './workspace.js';

interface Finished {
  /** As a shell reports it: 127 if not found, and 128 more than its number for a signal. */
  readonly status: number;
  readonly messages: string;
}

const STATUS_LINE = /\niffe-status (\d+)\n$/;

/** The idle shells that were started with one environment, and which commands are compilers under its PATH. */
interface Pool {
  readonly env: Environment;
  readonly isDirect: Map<string, boolean>;
  /** Shells for real compilers are `direct`. Those for scripts and launchers have another TMPDIR. */
  readonly idle: Record<'direct' | 'indirect', Started[]>;
}

const poolFor = (env: Environment): Pool => ({
  env,
  isDirect: new Map(),
  idle: { direct: [], indirect: [] },
});

export class Spawner {
  private pool = poolFor({});

  constructor(private readonly workspace: Workspace) {}

  private retire({ idle }: Pool): void {
    for (const shell of [...idle.direct.splice(0), ...idle.indirect.splice(0)]) shell.kill();
  }

  private poolOfNow(): Pool {
    if (this.pool.env !== this.workspace.env) {
      this.retire(this.pool);
      this.pool = poolFor(this.workspace.env);
    }
    return this.pool;
  }

  private startShell(env: Environment, isDirect: boolean, line: string): Promise<Started> {
    const { scratch, processes, caller } = this.workspace;
    return processes.start(['/bin/sh'], {
      // We read messages in English. A compiler's temporary files go into our directory, but not a launcher's, whose
      // server may outlive it.
      env: { ...env, LC_ALL: 'C', ...(isDirect && { TMPDIR: scratch.directory }) },
      stdio: ['pipe', 'pipe', 'ignore'],
      input: encodeText(restoringCommands(caller, env) + line),
      cleansUp: !isDirect,
    });
  }

  /** Whether the program is a compiler itself, and no launcher or script that could do anything. */
  private isDirect(program: string): boolean {
    const { isDirect, env } = this.poolOfNow();
    const known = isDirect.get(program) ?? isDirectCompiler(program, this.workspace.cwd, env.PATH);
    isDirect.set(program, known);
    return known;
  }

  run(command: readonly string[], outputFile = '/dev/null'): Promise<Finished> {
    return this.workspace.slots.use(() => this.runNow(command, outputFile));
  }

  private async runNow(command: readonly string[], outputFile: string): Promise<Finished> {
    this.workspace.processes.throwIfStopped();
    const pool = this.poolOfNow();
    const isDirect = this.isDirect(command[0] ?? '');
    const idle = pool.idle[isDirect ? 'direct' : 'indirect'];
    const started = `(exec ${command.map(shellQuote).join(' ')} >${shellQuote(outputFile)}) </dev/null 2>&1`;
    const line = `${started}; printf '\\niffe-status %s\\n' $?\n`;
    const waiting = idle.pop();
    waiting?.send(encodeText(line));
    const shell = waiting ?? (await this.startShell(pool.env, isDirect, line));
    const chunks: Buffer[] = [];
    const finished = new Promise<Finished>((resolve) => {
      shell.listen((chunk) => {
        chunks.push(chunk);
        const ending = STATUS_LINE.exec(Buffer.concat(chunks.slice(-2)).subarray(-32).toString());
        if (ending)
          resolve({
            status: Number(ending[1]),
            messages: decodeBytes(Buffer.concat(chunks).subarray(0, -ending[0].length)),
          });
      });
    });
    const result = await Promise.race([finished, shell.exit]);
    this.workspace.processes.throwIfStopped();
    if (!('messages' in result)) {
      throw new IffeError(
        `error: the shell that runs ${command[0]} ended early: ${result.startError ?? result.signal ?? `status ${result.status}`}`,
      );
    }
    idle.push(shell);
    if (pool !== this.pool) this.retire(pool);
    this.workspace.scratch.checkRoom(result.messages);
    return result;
  }
}
