// Runs the built commands in a fresh directory, as a user would.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

export const root = fileURLToPath(new URL('../..', import.meta.url));
const { bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

export const hasCommand = (name) =>
  name.startsWith('/')
    ? existsSync(name)
    : process.env.PATH.split(':').some((directory) => existsSync(join(directory, name)));

/** `test`, or `test.skip` where one of the commands is not installed. */
export const needing = (test, ...commands) => (commands.every(hasCommand) ? test : test.skip);

/** The macros that a header defines, with their values. */
export const macrosOf = (header) =>
  Object.fromEntries(
    [...header.matchAll(/^#define (\w+)[ \t]+([^\t\n]*)/gm)].map(([, name, value]) => [name, value]),
  );

/** A directory `work` that holds `files`, with the project's commands on PATH. It goes when the test ends. */
export function sandbox(t, files = {}) {
  const base = mkdtempSync(join(tmpdir(), 'iffe-test-'));
  t.teardown(() => rmSync(base, { recursive: true, force: true }));
  const [cwd, tmp, binDirectory] = ['work', 'tmp', 'bin'].map((name) => join(base, name));
  for (const directory of [cwd, tmp, binDirectory]) mkdirSync(directory);
  for (const [name, file] of Object.entries(bin)) symlinkSync(join(root, file), join(binDirectory, name));

  const path = (name) => join(cwd, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content, { mode: 0o755 });
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const env = { PATH: `${binDirectory}:${process.env.PATH}`, HOME: base, TMPDIR: tmp, LC_ALL: 'C' };
  const run = (command, args = [], options = {}) =>
    execa(command, args, {
      cwd,
      reject: false,
      stripFinalNewline: false,
      extendEnv: false,
      ...(options.input === undefined && { stdin: 'ignore' }),
      ...options,
      env: { ...env, ...options.env },
    });
  return {
    cwd,
    path,
    write,
    run,
    read: (name) => readFileSync(path(name), 'utf8'),
    exists: (name) => existsSync(path(name)),
    list: () => readdirSync(cwd, { recursive: true }).sort(),
    temporaries: () => readdirSync(tmp),
    iffe: (...args) => run('iffe', args),
    sh: (script, options) => run('sh', ['-c', script], options),
  };
}

/** Runs `source` as t.iffe with the header on standard output. */
export async function probe(t, source, { files, args = [], env } = {}) {
  const box = sandbox(t, { 't.iffe': source, ...files });
  const result = await box.run('iffe', ['-r', ...args, '-', 't.iffe'], { env });
  return { ...result, box, macros: macrosOf(result.stdout) };
}
