// Reads the files that `run` and `inc` name, through the reader that the analysis is handed.
import type { Test } from '../ast/index.js';
import { blockLanguage } from '../codegen/index.js';
import { hasSlot } from '../plan/index.js';
import type { FileReader } from '../plan/index.js';
import { IffeError, limits } from '../source/index.js';

/** Limits the reads of one analysis. Files that each run the next several times would take exponential time. */
const MOST_READS = 200;

/** A header that a build generates differs by machine and need not exist yet, so the analysis does not rely on it. */
const GENERATED_PATH = /(?:^|\/)FEATURE\//;
const GENERATED_TEXT = /generated (?:from|by)\b|generated .* by\b/i;

/** The macros that a header may define, unless they differ by machine. */
export function macrosIn(text: string | undefined): string[] | undefined {
  if (text === undefined || GENERATED_TEXT.test(text.slice(0, 500))) return undefined;
  return [...text.matchAll(/#[ \t]*(?:define|undef)[ \t]+(\w+)/g)].map(([, name = '']) => name);
}

export class NamedFiles {
  private reads = 0;
  private readonly running: string[] = [];
  /** A program or script has run, and may have made any file. */
  private mayBeMade = false;

  constructor(private readonly reader: FileReader | undefined) {}

  noteEffectsOf({ operands, blocks }: Test): void {
    this.mayBeMade ||=
      operands.some(({ text }) => /\.(?:c|sh)$/.test(text)) ||
      blocks.some(({ name }) => blockLanguage(name) === 'shell' || /execute|output|status/.test(name));
  }

  /** Gives a file's text, or why it cannot be read. It gives neither if only a run can tell. */
  read(file: string): { text?: string; problem?: string } {
    if (!this.reader || file === '-' || hasSlot(file) || GENERATED_PATH.test(file)) return {};
    if (this.reads++ >= MOST_READS) return {};
    try {
      const text = this.reader(file);
      return text === undefined && !this.mayBeMade ? { problem: 'file not found' } : { text };
    } catch (error) {
      if (!(error instanceof IffeError)) throw error;
      return { problem: error.message.replace(/^.*?error: /, '') };
    }
  }

  run<Result>(file: string, analyze: (text: string) => Result): { analysis?: Result; problem?: string } {
    if (this.running.includes(file)) return { problem: 'it runs itself' };
    const { text, problem } = this.running.length < limits.runDepth ? this.read(file) : {};
    if (text === undefined) return { problem };
    this.running.push(file);
    const analysis = analyze(text);
    this.running.pop();
    return { analysis };
  }
}
