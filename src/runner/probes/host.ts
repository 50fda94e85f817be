// Probes of the build machine: cmd and pth.
import { resolve } from 'node:path';
import { toIdentifier } from '../../plan/index.js';
import { exists, isExecutableFile } from '../model/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

const SYSTEM_DIRECTORIES = '/bin:/etc:/usr/bin:/usr/etc:/usr/ucb';

function searchPath({ session }: ProbeRun, otherwise: string | undefined): string[] {
  const path = session.world.environment('DEFPATH') || otherwise;
  return path?.split(':').filter((directory) => directory !== '') ?? [];
}

/**
 * Answers `cmd`. Unlike other tests, it writes nothing for a no under any option, and `!` does not invert its macros.
 */
export function answerCommand(run: ProbeRun): boolean {
  const { operand, subject } = run.probe;
  run.announce();
  const directories = searchPath(run, SYSTEM_DIRECTORIES);
  const found = directories.filter((directory) =>
    isExecutableFile(resolve(run.session.world.cwd, `${directory}/${operand}`)),
  );
  const holds = found.length > 0;
  run.report({ holds, cause: 'not-found' });
  if (run.defines !== 'nothing') {
    if (holds) run.define(run.macro, '1', `${operand} in ${directories.join(' ')}`);
    else run.undefine(run.macro, undefined);
  }
  for (const directory of found)
    run.define(toIdentifier(`${directory}_${subject}`), '1', `${directory}/${operand} found`);
  return holds;
}

export function answerPath(run: ProbeRun, { operand, fallback }: ProbeOf<'path'>): boolean {
  const { session, attempt } = run;
  run.announce();
  const directories =
    attempt.words.length > 0 ? attempt.words : searchPath(run, session.world.environment('PATH'));
  const candidates = directories.map((directory) => `${directory === '/' ? '' : directory}/${operand}`);
  const path = candidates.find((candidate) => exists(session.world.cwd, candidate)) ?? fallback;
  if (path === undefined) return run.conclude({ holds: false, cause: 'not-found' });
  return run.conclude({
    holds: true,
    value: `"${path.replace(/["\\]/g, '\\$&')}"`,
  });
}
