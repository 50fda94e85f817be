import type { Reply } from '../model/index.js';
import { takeFile } from './scratch.js';
import type { Scratch } from './scratch.js';
import type { Spawner } from './spawner.js';

/** After this long, a query no longer holds up the dry run or the next query. The run may never need it. */
const PATIENCE_MS = 500;

interface Asked {
  readonly reply: Promise<Reply>;
  /** The reply, or nothing if the command fails or takes long. */
  readonly timely: Promise<Reply | undefined>;
}

/** Runs commands that only look something up, such as pkg-config. Each runs once, until `forget` is called. */
export class Queries {
  private readonly replies = new Map<string, Asked>();

  /** The previous query. Queries run one at a time, because starting a second shell costs more than several of them. */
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

  private ask(command: readonly string[]): Asked {
    const key = command.join('\0');
    const known = this.replies.get(key);
    if (known) return known;
    const turn = this.last;
    const reply = turn.then(() => this.run(command));
    const patience = (): Promise<undefined> =>
      new Promise((giveUp) => setTimeout(() => giveUp(undefined), PATIENCE_MS).unref());
    const timely = Promise.race([reply.catch(() => undefined), turn.then(patience)]);
    this.replies.set(key, { reply, timely });
    void reply.then(
      () => this.replies.get(key)?.reply === reply && this.replies.set(key, { reply, timely: reply }),
      () => undefined,
    );
    this.last = timely;
    return { reply, timely };
  }

  reply(command: readonly string[]): Promise<Reply> {
    return this.ask(command).reply;
  }

  /** For a dry run, which must not wait long: gives nothing if the command fails or is slow. */
  guess(command: readonly string[]): Promise<Reply | undefined> {
    return this.ask(command).timely;
  }

  forget(): void {
    this.replies.clear();
  }
}
