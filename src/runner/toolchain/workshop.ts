import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { decodeBytes } from '../../source/index.js';
import { Processes } from './processes.js';
import type { Environment } from './processes.js';
import { Scratch } from './scratch.js';

/** Where a run's processes work: its directory, environment and temporary files. */
export class Workshop {
  readonly scratch: Scratch;
  readonly processes: Processes;
  /** Shell blocks and some options change it. */
  env: Environment;

  constructor(
    readonly cwd: string,
    env: Environment,
  ) {
    this.env = { ...env };
    this.scratch = new Scratch(cwd, env.TMPDIR || '/tmp');
    this.processes = new Processes(cwd);
  }

  /** Collects what a process writes. Unlike a pipe, a file cannot be held open against us by a leftover child. */
  async capture<Result>(use: (descriptor: number) => Promise<Result>): Promise<[Result, string]> {
    const path = this.scratch.path('.out');
    const descriptor = openSync(path, 'a');
    try {
      const result = await use(descriptor);
      return [result, decodeBytes(readFileSync(path))];
    } finally {
      closeSync(descriptor);
      rmSync(path, { force: true });
    }
  }
}

/** A word as a shell must be given it. */
export const shellQuote = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
