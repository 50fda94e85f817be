// Times commands, each run in a clean directory.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { execa } from 'execa';

export type Files = Readonly<Record<string, string>>;

export interface Case {
  readonly files: Files;
  /** Run once, and not timed. */
  readonly prepare?: string;
  readonly command: string;
}

export interface Contender {
  seconds(): Promise<number>;
  compilerStarts(): Promise<number>;
  megabytes(): Promise<number>;
  answers(): Record<string, string>;
}

const scratch = mkdtempSync(join(tmpdir(), 'iffe-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

// Nothing else is passed on: NODE_EXTRA_CA_CERTS, for one, slows every start of Node.
const env = { PATH: process.env.PATH, HOME: scratch, LC_ALL: 'C', DEFPATH: '/bin:/usr/bin' };

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

export async function hasCommand(name: string): Promise<boolean> {
  return (await execa('sh', ['-c', `command -v ${name}`], { reject: false })).exitCode === 0;
}

/** A directory with `files`, in which `command` writes `build/config.h` with the compiler that `$CC` names. */
export async function contender({ files, prepare, command }: Case, cc: string): Promise<Contender> {
  const cwd = mkdtempSync(join(scratch, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const sh = (script: string, CC: string): Promise<unknown> =>
    execa('sh', ['-c', script], { cwd, env: { ...env, CC }, extendEnv: false, stdin: 'ignore' });
  if (prepare) await sh(prepare, cc);
  const clean = (): void => rmSync(join(cwd, 'build'), { recursive: true, force: true });
  return {
    async seconds() {
      clean();
      const start = performance.now();
      await sh(command, cc);
      return (performance.now() - start) / 1000;
    },
    /** In a run of its own, because counting takes time. */
    async compilerStarts() {
      const [counter, log] = [join(cwd, 'counting-cc'), join(cwd, 'starts')];
      writeFileSync(counter, `#!/bin/sh\necho >>'${log}'\nexec ${cc} "$@"\n`, { mode: 0o755 });
      clean();
      await sh(command, counter);
      return existsSync(log) ? readFileSync(log).length : 0;
    },
    /** Of the largest process, by GNU time. */
    async megabytes() {
      clean();
      await sh(`env time -f %M -o memory sh -c '${command.replaceAll("'", "'\\''")}'`, cc);
      return Number(readFileSync(join(cwd, 'memory'), 'utf8')) / 1024;
    },
    answers() {
      const defined = readFileSync(join(cwd, 'build/config.h'), 'utf8').matchAll(
        /^#define (\w+)\s+([1-9]\d*)/gm,
      );
      return Object.fromEntries([...defined].map(([, name = '', value = '']) => [name, value]));
    },
  };
}

/** The median time of each. They take turns, so that a change in the machine's speed hits all alike. */
export async function race(contenders: readonly Contender[], rounds: number): Promise<number[]> {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, each] of contenders.entries()) times[index]?.push(await each.seconds());
  }
  return times.map(median);
}
