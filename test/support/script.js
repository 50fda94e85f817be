// Runs one project through both back ends, each in a build directory of its own.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasCommand, sandbox } from './sandbox.js';

/** The shells that a script must run under, as commands. */
export const SHELLS = [
  ['dash'],
  ['bash'],
  ['bash', '--posix'],
  ['busybox', 'ash'],
  ['ksh'],
  ['mksh'],
  ['yash'],
  ['zsh', '--emulate', 'sh'],
];

/** One of the installed shells for each number, in rotation. */
export function shellNumber(number) {
  const installed = [...SHELLS.filter(([name]) => hasCommand(name)), ['sh']];
  return installed[number % installed.length];
}

/** A compiler that runs the shell text `action` first, if a source file mentions `word`. */
export const compilerThat = (word, action) =>
  `#!/bin/sh\nfor a; do case $a in *.c) grep -q ${word} "$a" && { ${action}; };; esac; done\nexec cc "$@"\n`;

/** A sandbox whose `src` holds these files, with the script that configure.iffe gives. */
export async function project(t, source, files = {}) {
  const all = Object.entries({ 'configure.iffe': source, ...files });
  const box = sandbox(t, Object.fromEntries(all.map(([name, text]) => [`src/${name}`, text])));
  const made = await box.run('iffe-compile', ['--emit-configure', 'src/configure', 'src/configure.iffe']);
  t.is(made.exitCode, 0, made.stderr);
  let builds = 0;

  /** The files in a build directory, but for the script's own two. */
  const outputsIn = (directory) => {
    const cwd = box.path(directory);
    const outputs = readdirSync(cwd, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !/^config\.(?:log|status)$/.test(entry.name))
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [path.slice(cwd.length + 1), readFileSync(path, 'latin1')]);
    return Object.fromEntries(outputs);
  };

  /** Runs a command in a build directory, by default a new one, and gives the outputs that are there afterwards. */
  const build = async ([command, ...args], env, directory = `build${builds++}`) => {
    mkdirSync(box.path(directory), { recursive: true });
    const result = await box.run(command, args, { cwd: box.path(directory), env });
    return { ...result, directory, outputs: outputsIn(directory) };
  };
  return {
    ...box,
    build,
    /** The script by itself, unless `env` sets IFFE_RUN. */
    configure: (args = [], { shell = ['sh'], env, directory } = {}) =>
      build([...shell, '../src/configure', ...args], { IFFE_RUN: 'no', ...env }, directory),
    iffeRun: (args = [], { env } = {}) => build(['iffe-run', '--env', ...args, '../src/configure.iffe'], env),
  };
}

/**
 * Asserts that the script, with one job and with several, gives the outputs of iffe-run. Returns those.
 * `prepare` is shell text that runs first, in the source directory.
 */
export async function sameOutputs(t, source, { files, prepare, env, shell, args = [], runArgs = [] } = {}) {
  const box = await project(t, source, files);
  if (prepare) await box.sh(prepare, { cwd: box.path('src'), reject: true });
  const expected = await box.iffeRun(runArgs, { env });
  t.is(expected.exitCode, 0, expected.stderr);
  for (const jobs of ['--jobs=1', '--jobs=3']) {
    const { exitCode, stderr, outputs } = await box.configure([jobs, ...args], { env, shell });
    t.is(exitCode, 0, stderr);
    t.deepEqual(outputs, expected.outputs, `${jobs}\n${source}`);
  }
  return expected.outputs;
}
