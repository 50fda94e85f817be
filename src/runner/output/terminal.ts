import { describeError, encodeText, formatPlace, IffeError, systemErrorCode } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import type { Narrator, Settings } from '../model/index.js';
import { BROKEN_PIPE_STATUS, writeAll } from '../system/index.js';

/** Writes at once, so that our lines and those of child processes stay in order. */
export function writeNow(descriptor: 1 | 2, text: string): void {
  try {
    writeAll(descriptor, encodeText(text));
  } catch (error) {
    if (systemErrorCode(error) === 'EPIPE') throw new IffeError('', BROKEN_PIPE_STATUS);
    if (descriptor === 1)
      throw new IffeError(`error: cannot write to standard output: ${describeError(error)}`);
  }
}

/** Standard error: `-v` lines, warnings, traces and the progress line. */
export class Terminal implements Narrator {
  private open: { readonly line: string; readonly debugging: boolean; interrupted: boolean } | undefined;
  /** Warnings wait for the end of a `-v` line. */
  private waiting = '';
  private showsProgress = false;

  constructor(private readonly writeError: (text: string) => void) {}

  write(text: string): void {
    this.clearProgress();
    this.writeError(text);
  }

  ask(question: string, { verbose, debug }: Settings): void {
    if (!verbose) return;
    const line = `iffe: test: ${question.trim().replace(/\s+/g, ' ')} ...${debug > 0 ? '\n' : ''}`;
    this.open = { line, debugging: debug > 0, interrupted: false };
    this.write(line);
  }

  interrupt(): void {
    if (!this.open || this.open.interrupted) return;
    this.open.interrupted = true;
    this.write('\n');
  }

  answer(answer: string): void {
    if (!this.open) return;
    const { line, debugging, interrupted } = this.open;
    const text = `${interrupted ? line : ''}${debugging ? 'iffe: ...' : ''} ${answer}\n${this.waiting}`;
    [this.open, this.waiting] = [undefined, ''];
    this.write(text);
  }

  warn(at: Place | string, message: string): void {
    const text = `iffe: ${typeof at === 'string' ? at : formatPlace(at)}: warning: ${message}\n`;
    if (this.open) this.waiting += text;
    else this.write(text);
  }

  showProgress(text: string): void {
    this.writeError(`\r${text}\x1b[K`);
    this.showsProgress = true;
  }

  clearProgress(): void {
    if (!this.showsProgress) return;
    this.showsProgress = false;
    this.writeError('\r\x1b[K');
  }

  /** Leaves the cursor at the start of a clean line. */
  close(): void {
    this.interrupt();
    this.write(this.waiting);
  }
}
