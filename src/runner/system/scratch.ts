import {
  accessSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statfsSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { decodeBytes, describeError, encodeText, IffeError } from '../../source/index.js';
import { namesIn } from './paths.js';

const randomName = (): string => Math.random().toString(36).slice(2, 12).padEnd(10, '0');

export function removeFile(path: string): void {
  if (existsSync(encodeText(path))) unlinkSync(encodeText(path));
}

/** Reads a file that a process was to write, and removes it. */
export function takeFile(path: string): string {
  const text = existsSync(encodeText(path)) ? decodeBytes(readFileSync(encodeText(path))) : '';
  removeFile(path);
  return text;
}

/** Owns every temporary file of a run. */
export class Scratch {
  private made: string | undefined;
  private count = 0;
  private usedWorkingDirectory = false;
  /** Of fixed length, so that no run's prefix is the start of another's. */
  readonly prefix = `iffe.${randomName()}`;

  constructor(
    private readonly cwd: string,
    private readonly parent: string,
  ) {}

  get directory(): string {
    try {
      if (this.made !== undefined) return this.made;
      // mkdtemp takes no path in bytes.
      const path = join(resolve(this.cwd, this.parent), `iffe-${randomName()}`);
      mkdirSync(encodeText(path), 0o700);
      return (this.made = path);
    } catch (error) {
      throw new IffeError(
        `error: cannot make a temporary directory in ${this.parent} (see TMPDIR): ${describeError(error)}`,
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
      throw new IffeError(`error: cannot write ${path}: ${describeError(error)}`);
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

  get isFull(): boolean {
    const { bfree, bavail, blocks, files, ffree } = statfsSync(encodeText(this.directory));
    return (blocks > 0 && (process.getuid?.() === 0 ? bfree : bavail) === 0) || (files > 0 && ffree === 0);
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
