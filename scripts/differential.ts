// Runs random programs through this iffe and another implementation, and shows where they differ.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { execa } from 'execa';
import fc from 'fast-check';
import { meetsKnownDifference, programFiles, programs } from '../test/support/programs.js';
import type { Sample } from '../test/support/programs.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: '200' },
    seed: { type: 'string', default: '1' },
    cc: { type: 'string', default: 'cc' },
    jobs: { type: 'string', default: String(availableParallelism()) },
  },
});
if (positionals.length !== 1) {
  console.error(
    'Usage: npm run differential -- OTHER_IFFE [--count N] [--seed N] [--cc COMPILER] [--jobs N]',
  );
  process.exit(2);
}
const other = ['sh', resolve(positionals[0] ?? '')];
const ours = [process.execPath, fileURLToPath(new URL('../dist/iffe.cjs', import.meta.url))];

/** The status, the header and the `-v` lines. Warnings are ours alone. */
async function observe(
  [file = '', ...args]: readonly string[],
  options: readonly string[],
  cwd: string,
): Promise<string[]> {
  const env = { PATH: process.env.PATH, DEFPATH: '/bin:/usr/bin', LC_ALL: 'C', PACKAGE_OPTIONS: 'fast' };
  const all = [...args, '-r', '-v', '-c', values.cc, '-I', 'inc', ...options, '-', 't.iffe'];
  const { exitCode, stdout, stderr } = await execa(file, all, {
    cwd,
    env,
    extendEnv: false,
    reject: false,
    stdin: 'ignore',
  });
  return [
    `status ${exitCode}`,
    ...stdout.split('\n'),
    ...stderr.split('\n').filter((line) => line.startsWith('iffe: test:')),
  ];
}

async function compare({ options, source }: Sample): Promise<{ theirs?: string; mine?: string } | undefined> {
  const cwd = mkdtempSync(join(tmpdir(), 'differential-'));
  for (const [name, text] of Object.entries({ ...programFiles, 't.iffe': source })) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const [theirs, mine] = [await observe(other, options, cwd), await observe(ours, options, cwd)];
  rmSync(cwd, { recursive: true });
  const index = [...theirs, undefined].findIndex((line, at) => line !== mine[at]);
  return index < 0 ? undefined : { theirs: theirs[index], mine: mine[index] };
}

const samples = fc.sample(
  programs().filter((program) => !meetsKnownDifference(program)),
  {
    numRuns: Number(values.count),
    seed: Number(values.seed),
    unbiased: true,
  },
);
const queue = samples.entries();
let differing = 0;
async function work(): Promise<void> {
  for (const [index, program] of queue) {
    const difference = await compare(program);
    if (!difference) continue;
    differing++;
    console.log(
      `=== program ${index}: ${program.options.join(' ')}\n${program.source}--- other: ${difference.theirs}\n--- ours:  ${difference.mine}\n`,
    );
  }
}
await Promise.all(Array.from({ length: Number(values.jobs) }, work));
console.log(`${samples.length} programs, ${differing} differ`);
process.exitCode = differing === 0 ? 0 : 1;
