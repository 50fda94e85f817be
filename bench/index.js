// npm run bench -- [--reference PATH] [--cc COMPILER] [--rounds N] [--only PART,...] [--chart FILE]
// docs/performance.md has the method.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { execa } from 'execa';
import { compile } from '../dist/index.js';
import { chart } from './chart.js';
import { lspLatency } from './lsp-latency.js';
import { contender, hasCommand, race } from './measure.js';
import { checksOf, rivals } from './rivals.js';
import { manyStatements, mathLists, scaled } from './workloads.js';

const option = (fallback) => ({ type: 'string', default: fallback });
const { values: given } = parseArgs({
  options: {
    reference: option(''),
    cc: option('gcc'),
    rounds: option('3'),
    only: option(''),
    chart: option(''),
  },
});
const rounds = Number(given.rounds);
const IFFE = `'${process.execPath}' '${fileURLToPath(new URL('../dist/iffe.cjs', import.meta.url))}'`;

function iffeCase(program, source, { files, prepare } = {}) {
  const command = `mkdir build && ${program} -c "$CC" ${files ? '-I inc ' : ''}-o build/config.h t.iffe`;
  return { files: { ...files, 't.iffe': source }, prepare, command };
}

function implementations(source) {
  return {
    iffe: iffeCase(IFFE, source),
    'iffe --sequential': iffeCase(`${IFFE} --sequential`, source),
    ...(given.reference && { 'The reference': iffeCase(`sh '${resolve(given.reference)}'`, source) }),
  };
}

/** glibc links some functions that only ever fail. Autoconf and Meson leave those out; iffe and CMake ask only the linker. */
async function stubMacros() {
  const { stdout } = await execa('sh', ['-c', `${given.cc} -E -dM -`], { input: '#include <limits.h>\n' });
  return new Set([...stdout.matchAll(/__stub_(\w+)/g)].map(([, name]) => `_lib_${name}`));
}

/** Prints a table of times, and fails the benchmark if the answers differ. */
async function compare(title, cases, macros) {
  const names = Object.keys(cases);
  const contenders = [];
  for (const name of names) contenders.push(await contender(cases[name], given.cc));
  const times = await race(contenders, rounds);
  const [ours, stubs] = [contenders[0].answers(), await stubMacros()];
  console.log(
    `\n${title}\n\n| | Seconds | Times iffe's | Compiler starts | Answers |\n| --- | --- | --- | --- | --- |`,
  );
  for (const [index, each] of contenders.entries()) {
    const theirs = each.answers();
    const differing = macros.filter((macro) => theirs[macro] !== ours[macro]);
    const unexplained = differing.filter((macro) => !(names[index] in rivals && stubs.has(macro)));
    if (unexplained.length > 0) process.exitCode = 1;
    const verdict =
      unexplained.length > 0
        ? `DIFFER: ${unexplained}`
        : differing.length > 0
          ? `same, but for the stubs ${differing}`
          : 'same';
    const cells = [
      names[index],
      times[index].toFixed(2),
      (times[index] / times[0]).toFixed(1),
      await each.compilerStarts(),
      verdict,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
  return names.map((name, index) => [name, times[index]]);
}

/** Prints how time and memory grow from a small input to one ten times its size. */
async function growth(title, sizes, caseOf) {
  const contenders = [];
  for (const size of sizes) contenders.push(await contender(caseOf(size), given.cc));
  const times = await race(contenders, rounds);
  console.log(`\n| ${title} | Seconds | Times the first | Peak MB |\n| --- | --- | --- | --- |`);
  for (const [index, each] of contenders.entries()) {
    const memory = (await hasCommand('/usr/bin/time'))
      ? (await each.megabytes()).toFixed(0)
      : 'needs GNU time';
    console.log(
      `| ${sizes[index]} | ${times[index].toFixed(2)} | ${(times[index] / times[0]).toFixed(1)} | ${memory} |`,
    );
  }
}

const parts = {
  async port200() {
    const source = readFileSync(new URL('port200.iffe', import.meta.url), 'utf8');
    const checks = checksOf(compile(source));
    const cases = implementations(source);
    for (const [name, rival] of Object.entries(rivals)) {
      if (await hasCommand(rival.program)) cases[name] = { ...rival, files: rival.files(checks) };
      else console.log(`${name} is not installed, and is left out.`);
    }
    const title = `${checks.length} checks (port200.iffe)`;
    const rows = await compare(
      title,
      cases,
      checks.map(({ macro }) => macro),
    );
    if (given.chart)
      writeFileSync(
        given.chart,
        chart(
          `${title}: shorter is better`,
          rows.toSorted((a, b) => a[1] - b[1]),
        ),
      );
  },

  async math() {
    const macros = checksOf(compile(mathLists())).map(({ macro }) => macro);
    await compare(`${macros.length} checks of math functions`, implementations(mathLists()), macros);
  },

  checks: () =>
    growth('Checks', [200, 2000], (count) => {
      const { source, files } = scaled(count / 200);
      return iffeCase(IFFE, source, { files, prepare: '$CC -c library.c && ar rc library.a library.o' });
    }),

  statements: () => growth('Statements', [1000, 10000], (count) => iffeCase(IFFE, manyStatements(count))),

  async editor() {
    console.log(`\nDiagnostics for a 1,300-line file, once warm: ${(await lspLatency()).toFixed(0)} ms`);
  },

  async startup() {
    const commands = {
      'node, with an empty script': `exec '${process.execPath}' empty.cjs`,
      'iffe --version': `exec ${IFFE} --version`,
      'iffe - print x (no compiler)': `exec ${IFFE} - print x`,
      'iffe - hdr stdio (one compiler start)': `exec ${IFFE} -c "$CC" - hdr stdio`,
    };
    const contenders = [];
    for (const command of Object.values(commands))
      contenders.push(await contender({ files: { 'empty.cjs': '' }, command }, given.cc));
    const times = (await race(contenders, 10 * rounds + 1)).map((seconds) => seconds * 1000);
    console.log('\n| Start-up | ms | Over bare node | Times bare node |\n| --- | --- | --- | --- |');
    Object.keys(commands).forEach((name, index) => {
      console.log(
        `| ${name} | ${times[index].toFixed(0)} | ${(times[index] - times[0]).toFixed(0)} | ${(times[index] / times[0]).toFixed(2)} |`,
      );
    });
  },
};

const chosen = given.only ? given.only.split(',') : Object.keys(parts);
if (!Number.isInteger(rounds) || rounds < 1 || !chosen.every((name) => Object.hasOwn(parts, name))) {
  console.error(`--rounds takes a number from 1 up, and --only some of ${Object.keys(parts)}`);
  process.exit(2);
}

const { stdout: version } = await execa('sh', ['-c', `${given.cc} --version`]);
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}; Node ${process.version}; ${version.split('\n')[0]}; medians of ${rounds}`,
);
for (const name of chosen) await parts[name]();
