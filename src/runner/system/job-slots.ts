// Holds work back until make has room for it. The first job is free, and each further one needs a token.
import type { Jobserver } from './jobserver.js';

/** A read that waited for a token could not be called off, and would keep Node from exiting. */
const POLL_MS = 5;

export class JobSlots {
  private readonly tokens: number[] = [];
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  /** Without a jobserver, nothing waits. */
  constructor(readonly jobserver: Jobserver | undefined) {
    if (jobserver) process.on('exit', this.close);
  }

  use<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.jobserver ? this.inTurn(work) : work();
  }

  private async inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.push(start);
      this.balance();
    });
    try {
      return await work();
    } finally {
      this.running--;
      // Giving the token back waits a turn, so that the work which follows from this job can reuse it.
      if (this.waiting.length > 0) this.balance();
      else setImmediate(this.balance);
    }
  }

  private hasRoom(): boolean {
    if (this.running <= this.tokens.length) return true;
    const token = this.isClosed ? undefined : this.jobserver?.take();
    if (token !== undefined) this.tokens.push(token);
    return token !== undefined;
  }

  private keepOnly(count: number): void {
    for (const token of this.tokens.splice(count)) this.jobserver?.give(token);
  }

  private readonly balance = (): void => {
    clearTimeout(this.timer);
    while (this.waiting.length > 0 && this.hasRoom()) {
      this.running++;
      this.waiting.shift()?.();
    }
    this.keepOnly(Math.max(0, this.running - 1));
    if (this.waiting.length > 0 && !this.isClosed) this.timer = setTimeout(this.balance, POLL_MS);
  };

  /** Gives every token back. */
  readonly close = (): void => {
    if (!this.jobserver || this.isClosed) return;
    this.isClosed = true;
    clearTimeout(this.timer);
    process.off('exit', this.close);
    this.keepOnly(0);
    this.jobserver.close();
  };
}
