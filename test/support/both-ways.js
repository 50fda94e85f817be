import { macrosOf, sandbox } from './sandbox.js';

/** Runs both ways, each in a fresh directory, and gives the macros that they agree on. */
export async function bothWays(t, source, { files = {}, args = [], prepare } = {}) {
  const results = [];
  for (const mode of ['--sequential', '--jobs=3']) {
    const box = sandbox(t, { ...files, 't.iffe': source });
    if (prepare) await box.sh(prepare, { reject: true });
    const { stdout, stderr, exitCode } = await box.iffe(mode, '-r', '-v', '-Iinc', ...args, '-', 't.iffe');
    results.push({ stdout, stderr, exitCode, log: box.exists('log') ? box.read('log') : undefined });
  }
  t.deepEqual(results[1], results[0], source);
  return { ...results[0], macros: macrosOf(results[0].stdout) };
}

export const yesses = (macros, prefix) =>
  Object.keys(macros)
    .filter((name) => name.startsWith(prefix))
    .map((name) => name.slice(prefix.length));

const COUNTING = '#!/bin/sh\necho start >>../starts\n"$@"\nstatus=$?\necho end >>../starts\nexit $status\n';

/** Runs a source, and gives its macros, and the compiler's starts and ends in their order. */
export async function counted(t, source, { cc = 'cc', files, args = [], prepare } = {}) {
  const box = sandbox(t, { ...files, 't.iffe': source, 'count.sh': COUNTING });
  if (prepare) await box.sh(prepare, { reject: true });
  const { stdout } = await box.iffe('-c', `./count.sh ${cc}`, ...args, '-', 't.iffe');
  const events = box.read('../starts').trim().split('\n');
  return { events, starts: events.length / 2, macros: macrosOf(stdout), box };
}
