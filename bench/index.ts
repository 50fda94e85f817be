// npm run bench -- [--reference PATH] [--cc COMPILER] [--rounds N] [--only PART,...] [--without NAME,...] [--chart FILE]
// docs/performance.md has the method.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { execa } from 'execa';
import { compile } from '../src/index.js';
import { chart } from './chart.js';
import type { Row } from './chart.js';
import { configureFiles, configureMacros, configureSource } from './configure-step.js';
import { lspLatency } from './lsp-latency.js';
import { contender, hasCommand, race } from './measure.js';
import type { Case, Contender, Files } from './measure.js';
import { checksOf, macrosOf, rivals } from './rivals.js';
import type { Rival } from './rivals.js';
import { manyAdditions, manyStatements, mathLists, scaled, unansweredNames } from './workloads.js';

const option = (fallback: string): { type: 'string'; default: string } => ({
  type: 'string',
  default: fallback,
});
const { values: given } = parseArgs({
  options: {
    reference: option(''),
    cc: option('gcc'),
    rounds: option('3'),
    only: option(''),
    without: option(''),
    chart: option(''),
  },
});
const rounds = Number(given.rounds);
const built = (name: string): string => `'${fileURLToPath(new URL(`../dist/${name}.cjs`, import.meta.url))}'`;
const IFFE = built('iffe');

function iffeCase(
  program: string,
  source: string,
  { files, prepare }: { files?: Files; prepare?: string } = {},
): Case {
  const command = `mkdir build && ${program} -c "$CC" ${files ? '-I inc ' : ''}-o build/config.h t.iffe`;
  return { files: { ...files, 't.iffe': source }, prepare, command };
}

function implementations(source: string, suitsReference = true): Record<string, Case> {
  return {
    iffe: iffeCase(IFFE, source),
    'iffe --sequential': iffeCase(`${IFFE} --sequential`, source),
    ...(given.reference &&
      suitsReference && { 'The reference': iffeCase(`sh '${resolve(given.reference)}'`, source) }),
  };
}

/** The same checks as a project, which has Autoconf's default flags too: by iffe-run, and by its generated script. */
function projectCases(source: string): Record<string, Case> {
  const files = { 'configure.iffe': `project bench 1\n${source}` };
  const prepare = `${built('iffe-compile')} --emit-configure configure configure.iffe`;
  const inBuild = (command: string): Case => ({
    files,
    prepare,
    command: `mkdir build && cd build && ${command}`,
  });
  return {
    'iffe-run with project': inBuild(`${built('iffe-run')} --env ../configure.iffe`),
    'iffe script handed over': inBuild(`IFFE_RUN=${built('iffe-run')} ../configure`),
    'iffe script without Node': inBuild('IFFE_RUN=no ../configure'),
    'iffe script --jobs=1': inBuild('IFFE_RUN=no ../configure --jobs=1'),
  };
}

async function installedRivals(
  filesOf: (name: string, rival: Rival) => Files,
): Promise<Record<string, Case>> {
  const cases: Record<string, Case> = {};
  for (const [name, rival] of Object.entries(rivals)) {
    if (await hasCommand(rival.program)) cases[name] = { ...rival, files: filesOf(name, rival) };
    else console.log(`${name} is not installed, and is left out.`);
  }
  return cases;
}

/**
 * Where others are known to be wrong. glibc links some functions that only ever fail, and CMake and the reference count
 * those. The reference also says that a function-like macro needs a prototype.
 */
async function knownDifferences(): Promise<Set<string>> {
  const input = '#include <limits.h>\n#include <math.h>\n';
  const { stdout } = await execa('sh', ['-c', `${given.cc} -E -dM -`], { input });
  const named = (pattern: RegExp, prefix: string): string[] =>
    (stdout.match(pattern) ?? []).map((name) => prefix + name);
  return new Set([...named(/(?<=__stub_)\w+/g, '_lib_'), ...named(/(?<=^#define )\w+(?=\()/gm, '_npt_')]);
}

interface Timed extends Contender {
  readonly name: string;
  readonly time: number;
}

/** Races the cases, and gives the median seconds of each. */
async function timed(cases: Readonly<Record<string, Case>>, count = rounds): Promise<Timed[]> {
  const contenders = [];
  for (const [name, each] of Object.entries(cases))
    contenders.push({ name, ...(await contender(each, given.cc)) });
  const times = await race(contenders, count);
  return contenders.map((each, index) => ({ ...each, time: times[index] ?? NaN }));
}

const firstTime = ([first]: readonly Timed[]): number => first?.time ?? NaN;

/** Prints a table of times, and fails the benchmark if the answers differ. */
async function compare(
  title: string,
  cases: Record<string, Case>,
  macros: readonly string[],
  count = rounds,
): Promise<Row[]> {
  const results = await timed(
    Object.fromEntries(Object.entries(cases).filter(([name]) => !given.without.split(',').includes(name))),
    count,
  );
  const [ours, known] = [results[0]?.answers(), await knownDifferences()];
  console.log(
    `\n${title}\n\n| | Seconds | Times iffe's | Compiler starts | Answers |\n| --- | --- | --- | --- | --- |`,
  );
  for (const each of results) {
    const theirs = each.answers();
    const differing = macros.filter((macro) => theirs[macro] !== ours?.[macro]);
    const unexplained = differing.filter((macro) => each.name.startsWith('iffe') || !known.has(macro));
    if (unexplained.length > 0) process.exitCode = 1;
    const verdict =
      unexplained.length > 0
        ? `DIFFER: ${unexplained.join()}`
        : differing.length > 0
          ? `same, but for the known ${differing.join()}`
          : 'same';
    const ratio = each.time / firstTime(results);
    const cells = [each.name, each.time.toFixed(2), ratio.toFixed(1), await each.compilerStarts(), verdict];
    console.log(`| ${cells.join(' | ')} |`);
  }
  return results.map(({ name, time }) => [name, time]);
}

/** Prints how time and memory grow from a small input to one ten times its size. */
async function growth(
  title: string,
  sizes: readonly number[],
  caseOf: (size: number) => Case,
): Promise<void> {
  const results = await timed(Object.fromEntries(sizes.map((size) => [size, caseOf(size)])));
  console.log(`\n| ${title} | Seconds | Times the first | Peak MB |\n| --- | --- | --- | --- |`);
  for (const each of results) {
    const memory = (await hasCommand('/usr/bin/time'))
      ? (await each.megabytes()).toFixed(0)
      : 'needs GNU time';
    const ratio = each.time / firstTime(results);
    console.log(`| ${each.name} | ${each.time.toFixed(2)} | ${ratio.toFixed(1)} | ${memory} |`);
  }
}

const parts: Record<string, () => Promise<void>> = {
  async configure() {
    const cases = {
      ...implementations(configureSource, false),
      ...projectCases(configureSource),
      ...(await installedRivals((name) => configureFiles[name] ?? {})),
    };
    const title = 'A configure step (configure-step.ts)';
    const rows = await compare(title, cases, configureMacros);
    if (given.chart)
      writeFileSync(
        given.chart,
        chart(
          `${title}: shorter is better`,
          rows.toSorted((a, b) => a[1] - b[1]),
        ),
      );
  },

  async port200() {
    const source = readFileSync(new URL('port200.iffe', import.meta.url), 'utf8');
    const checks = checksOf(compile(source));
    const cases = {
      ...implementations(source),
      ...(await installedRivals((_, rival) => rival.files(checks))),
    };
    await compare(
      `${checks.length} checks (port200.iffe)`,
      cases,
      checks.map(({ macro }) => macro),
    );
  },

  async options() {
    const withOption = (option: string): [string, Case] => [
      `iffe ${option}`,
      iffeCase(`${IFFE} ${option}`, configureSource),
    ];
    const cases = Object.fromEntries(
      ['', '--depfile build/config.d', '--report build/report.json'].map(withOption),
    );
    await compare('The configure step, with further outputs', cases, configureMacros, 3 * rounds);
  },

  async math() {
    const macros = macrosOf(compile(mathLists()));
    await compare(`${macros.length} checks of math functions`, implementations(mathLists()), macros);
  },

  checks: () =>
    growth('Checks', [200, 2000], (count) => {
      const { source, files } = scaled(count / 200);
      return iffeCase(IFFE, source, { files, prepare: '$CC -c library.c && ar rc library.a library.o' });
    }),

  statements: () => growth('Statements', [1000, 10000], (count) => iffeCase(IFFE, manyStatements(count))),

  templates: () =>
    growth('Unanswered names', [250, 2500], (count) => {
      const { source, files } = unansweredNames(count);
      return iffeCase(IFFE, source, { files });
    }),

  lists: () => growth('add statements', [500, 5000], (count) => iffeCase(IFFE, manyAdditions(count))),

  async editor() {
    console.log(`\nDiagnostics for a 1,300-line file, once warm: ${(await lspLatency()).toFixed(0)} ms`);
  },

  async startup() {
    const commands = {
      'node, with an empty script': `exec node empty.cjs`,
      'iffe --version': `exec ${IFFE} --version`,
      'iffe - print x (no compiler)': `exec ${IFFE} - print x`,
      'iffe - hdr stdio (one compiler start)': `exec ${IFFE} -c "$CC" - hdr stdio`,
    };
    const cases = Object.entries(commands).map(([name, command]): [string, Case] => [
      name,
      { files: { 'empty.cjs': '' }, command },
    ]);
    const results = await timed(Object.fromEntries(cases), 10 * rounds + 1);
    const bare = firstTime(results);
    console.log('\n| Start-up | ms | Over bare node | Times bare node |\n| --- | --- | --- | --- |');
    for (const { name, time } of results) {
      const cells = [
        name,
        (time * 1000).toFixed(0),
        ((time - bare) * 1000).toFixed(0),
        (time / bare).toFixed(2),
      ];
      console.log(`| ${cells.join(' | ')} |`);
    }
  },
};

const chosen = given.only ? given.only.split(',') : Object.keys(parts);
if (!Number.isInteger(rounds) || rounds < 1 || !chosen.every((name) => Object.hasOwn(parts, name))) {
  console.error(`--rounds takes a number from 1 up, and --only some of ${Object.keys(parts).join()}`);
  process.exit(2);
}

const { stdout: version } = await execa('sh', ['-c', `${given.cc} --version`]);
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}; Node ${process.version}; ${version.split('\n')[0]}; medians of ${rounds}`,
);
for (const name of chosen) await parts[name]?.();
