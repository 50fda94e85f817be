import type { Reply } from '../model/index.js';
import { takeFile } from './scratch.js';
import type { Scratch } from './scratch.js';
import type { Spawner } from './spawner.js';

/** After this long, a query that may never be needed holds up nothing else. */
const PATIENCE_MS = 500;

/** Runs programs that only look something up. Each command runs once, until something may have changed. */
export class Queries {
  private readonly replies = new Map<string, Promise<Reply>>();
  private readonly latest = new Map<string, Promise<Reply | undefined>>();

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
    const turn = this.last;
    const reply = turn.then(() => this.run(command));
    const patience = (): Promise<undefined> =>
      new Promise((giveUp) => setTimeout(() => giveUp(undefined), PATIENCE_MS).unref());
    const timely = Promise.race([reply.catch(() => undefined), turn.then(patience)]);
    this.replies.set(key, reply);
    this.latest.set(key, timely);
    void reply.then(
      () => this.latest.set(key, reply),
      () => undefined,
    );
    this.last = timely;
    return reply;
  }

  /** The latest reply, which may be out of date; or nothing, if the query fails or takes long. */
  guess(command: readonly string[]): Promise<Reply | undefined> {
    const key = command.join('\0');
    if (!this.latest.has(key)) void this.reply(command);
    return this.latest.get(key) ?? Promise.resolve(undefined);
  }

  forget(): void {
    this.replies.clear();
  }
}
