import type { Reply } from '../model/index.js';
import { takeFile } from './scratch.js';
import type { Scratch } from './scratch.js';
import type { Spawner } from './spawner.js';

/** Runs programs that only look something up. Each command runs once, until something may have changed. */
export class Queries {
  private readonly replies = new Map<string, Promise<Reply>>();
  private readonly latest = new Map<string, Promise<Reply>>();

  /** They run beside the compilers, but one at a time: starting another shell costs more than several of them. */
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly scratch: Scratch,
    private readonly spawner: Spawner,
  ) {}

  private async run(command: readonly string[]): Promise<Reply> {
    const file = this.scratch.path('.out');
    const { status, messages } = await this.spawner.run(command, file);
    return { status, output: takeFile(file), errors: messages };
  }

  reply(command: readonly string[]): Promise<Reply> {
    const key = command.join('\0');
    const known = this.replies.get(key);
    if (known) return known;
    const reply = this.last.then(() => this.run(command));
    this.replies.set(key, reply);
    this.latest.set(key, reply);
    this.last = reply.catch(() => undefined);
    return reply;
  }

  /** The latest reply, which may be out of date. */
  guess(command: readonly string[]): Promise<Reply> {
    return this.latest.get(command.join('\0')) ?? this.reply(command);
  }

  forget(): void {
    this.replies.clear();
  }
}
