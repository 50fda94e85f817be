// Forking Node costs a fifth of a small compile. So compilers are started by small shells that stay around.
import { decodeBytes, encodeText, IffeError } from '../../source/index.js';
import type { Environment, Started } from './processes.js';
import { shellQuote } from './quote.js';
import type { Workspace } from './workspace.js';

interface Finished {
  /** As a shell reports it: 127 if not found, and 128 more than its number for a signal. */
  readonly status: number;
  readonly messages: string;
}

const STATUS_LINE = /\niffe-status (\d+)\n$/;

export class Spawner {
  private idle: { readonly shell: Started; readonly env: Environment }[] = [];

  constructor(private readonly workspace: Workspace) {}

  /** Gives a line to an idle shell, or to a new one. */
  private async handOver(line: string): Promise<Started> {
    const { env, scratch, processes } = this.workspace;
    for (const stale of this.idle.filter((each) => each.env !== env)) stale.shell.kill();
    this.idle = this.idle.filter((each) => each.env === env);
    const waiting = this.idle.pop()?.shell;
    waiting?.send(encodeText(line));
    // Messages are read in English, and the compiler's own temporary files go with ours.
    const own = { ...env, LC_ALL: 'C', TMPDIR: scratch.directory };
    return (
      waiting ??
      processes.start(['/bin/sh'], own, ['pipe', 'pipe', 'ignore'], encodeText(`ulimit -c 0\n${line}`))
    );
  }

  async run(command: readonly string[], outputFile = '/dev/null'): Promise<Finished> {
    const { env } = this.workspace;
    const started = `(exec ${command.map(shellQuote).join(' ')} >${shellQuote(outputFile)}) </dev/null 2>&1`;
    const shell = await this.handOver(`${started}; printf '\\niffe-status %s\\n' $?\n`);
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
    if (!('messages' in result)) {
      throw new IffeError(
        `error: the shell that runs ${command[0]} ended early: ${result.startError ?? result.signal ?? `status ${result.status}`}`,
      );
    }
    this.idle.push({ shell, env });
    return result;
  }
}
