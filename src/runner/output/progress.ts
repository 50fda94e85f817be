import { forEachStep } from '../../plan/index.js';
import type { Plan } from '../../plan/index.js';
import { PREREQ } from '../model/index.js';
import type { Finding } from '../model/index.js';
import type { Terminal } from './terminal.js';

const QUIET_MS = 1000;
const REFRESH_MS = 200;

/** One line that shows how far a slow run has got. */
export class Progress {
  private total = 0;
  private done = 0;
  private timer: NodeJS.Timeout | undefined;
  /** Set while something else, such as a shell block, may write to the terminal. */
  paused = false;

  constructor(private readonly terminal: Terminal) {}

  start({ steps }: Plan, isWanted: () => boolean): void {
    forEachStep(steps, (step) => (this.total += step.kind === 'test' ? step.probes.length : 0));
    const began = Date.now();
    this.timer = setInterval(() => {
      const elapsed = Date.now() - began;
      if (elapsed < QUIET_MS || this.paused || !isWanted()) return;
      const total = Math.max(this.done, this.total);
      this.terminal.showProgress(`iffe: ${this.done} of ${total} probes, ${Math.floor(elapsed / 1000)} s`);
    }, REFRESH_MS);
  }

  count({ test }: Finding): void {
    if (test !== PREREQ) this.done++;
  }

  stop(): void {
    clearInterval(this.timer);
    this.terminal.clearProgress();
  }
}
