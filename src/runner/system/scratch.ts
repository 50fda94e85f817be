import {
  accessSync,
  appendFileSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { decodeBytes, describeError, encodeText, IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { checkRoom, roomError } from './full-disk.js';
import { namesIn } from './paths.js';

export function removeFile(path: string): void {
  if (existsSync(encodeText(path))) unlinkSync(encodeText(path));
}

/** Reads a file that a process was to write, and removes it. */
export function takeFile(path: string, at?: Place): string {
  const file = encodeText(path);
  if (!existsSync(file)) return '';
  const text = decodeBytes(readFileSync(file));
  try {
    // Few programs notice a write that fails. A file that can still grow was not cut short.
    appendFileSync(file, '\n');
  } catch (error) {
    const full = roomError(error, dirname(path), at);
    if (full) throw full;
  } finally {
    unlinkSync(file);
  }
  return text;
}

/** Owns every temporary file of a run. */
export class Scratch {
  private made: string | undefined;
  private count = 0;
  private usedWorkingDirectory = false;
  /** The prefix has a fixed length, so that no run's prefix is the start of another's. */
  readonly prefix = `iffe.${Math.random().toString(36).slice(2, 12).padEnd(10, '0')}`;

  constructor(
    private readonly cwd: string,
    private readonly parent: string,
  ) {}

  get directory(): string {
    try {
      if (this.made !== undefined) return this.made;
      // Node takes a buffer here, though its types do not say so.
      const prefix = encodeText(join(resolve(this.cwd, this.parent), 'iffe-')) as unknown as string;
      return (this.made = decodeBytes(mkdtempSync(prefix, 'buffer')));
    } catch (error) {
      throw (
        roomError(error, this.parent) ??
        new IffeError(
          `error: cannot make a temporary directory in ${this.parent} (see TMPDIR): ${describeError(error)}`,
        )
      );
    }
  }

  /** The start of temporary names in the working directory, for what has to be there. */
  localPrefix(): string {
    this.usedWorkingDirectory = true;
    return `./${this.prefix}`;
  }

  path(suffix: string, place: 'private' | 'local' = 'private'): string {
    const name = `probe${++this.count}${suffix}`;
    return place === 'local'
      ? resolve(this.cwd, `${this.localPrefix()}.${name}`)
      : join(this.directory, name);
  }

  write(suffix: string, text: string, place: 'private' | 'local' = 'private'): string {
    const path = this.path(suffix, place);
    try {
      writeFileSync(encodeText(path), encodeText(text), { mode: suffix === '.sh' ? 0o700 : 0o600 });
    } catch (error) {
      throw (
        roomError(error, dirname(path)) ??
        new IffeError(`error: cannot write ${path}: ${describeError(error)}`)
      );
    }
    return path;
  }

  /** A path at which a temporary program can run. Some systems forbid that under TMPDIR. */
  runnable(path: string): string {
    try {
      accessSync(encodeText(path), constants.X_OK);
      return path;
    } catch {
      const local = this.path(extname(path), 'local');
      copyFileSync(encodeText(path), encodeText(local));
      return local;
    }
  }

  /** Throws if a process that has just ended, with these messages, may have lacked room for its temporary files. */
  checkRoom(messages: string, at?: Place): void {
    checkRoom(this.directory, messages, at);
  }

  remove(): void {
    const local = this.usedWorkingDirectory
      ? namesIn(this.cwd).filter((name) => name.startsWith(this.prefix))
      : [];
    for (const path of [...(this.made ? [this.made] : []), ...local.map((name) => join(this.cwd, name))]) {
      rmSync(encodeText(path), { recursive: true, force: true, maxRetries: 3 });
    }
  }
}
