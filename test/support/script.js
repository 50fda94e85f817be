// Runs one project through both back ends, each in a build directory of its own.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sandbox } from './sandbox.js';

/** A sandbox whose `src` holds these files, with the script that configure.iffe gives. */
export async function project(t, source, files = {}) {
  const all = Object.entries({ 'configure.iffe': source, ...files });
  const box = sandbox(t, Object.fromEntries(all.map(([name, text]) => [`src/${name}`, text])));
  const made = await box.run('iffe-compile', ['--emit-configure', 'src/configure', 'src/configure.iffe']);
  t.is(made.exitCode, 0, made.stderr);
  let builds = 0;

  /** Runs a command in a new build directory, and gives the files that it leaves there, but for the script's own two. */
  const build = async ([command, ...args], env) => {
    const directory = `build${builds++}`;
    await box.run('mkdir', [directory]);
    const cwd = box.path(directory);
    const result = await box.run(command, args, { cwd, env });
    const outputs = readdirSync(cwd, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !/^config\.(?:log|status)$/.test(entry.name))
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [path.slice(cwd.length + 1), readFileSync(path, 'latin1')]);
    return { ...result, directory, outputs: Object.fromEntries(outputs) };
  };
  return {
    ...box,
    /** The script by itself, unless `env` sets IFFE_RUN. */
    configure: (args = [], { shell = ['sh'], env } = {}) =>
      build([...shell, '../src/configure', ...args], { IFFE_RUN: 'no', ...env }),
    iffeRun: (args = [], { env } = {}) => build(['iffe-run', '--env', ...args, '../src/configure.iffe'], env),
  };
}

/** Asserts that the script, with one job and with several, gives the outputs of iffe-run. Returns those. */
export async function sameOutputs(t, source, { files, env, shell, args = [], runArgs = [] } = {}) {
  const box = await project(t, source, files);
  const expected = await box.iffeRun(runArgs, { env });
  t.is(expected.exitCode, 0, expected.stderr);
  for (const jobs of ['--jobs=1', '--jobs=3']) {
    const { exitCode, stderr, outputs } = await box.configure([jobs, ...args], { env, shell });
    t.is(exitCode, 0, stderr);
    t.deepEqual(outputs, expected.outputs, `${jobs}\n${source}`);
  }
  return expected.outputs;
}
