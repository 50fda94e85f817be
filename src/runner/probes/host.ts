// Probes of the build machine: cmd, pth and opt.
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { toIdentifier } from '../../plan/index.js';
import { switchKey } from '../model/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

const SYSTEM_DIRECTORIES = '/bin:/etc:/usr/bin:/usr/etc:/usr/ucb';

function searchPath({ session }: ProbeRun, otherwise: string | undefined): string[] {
  const path = session.world.environment('DEFPATH') || otherwise;
  return path?.split(':').filter((directory) => directory !== '') ?? [];
}

function isExecutableFile(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A no writes nothing, whatever the options, and `!` does not invert the macros. */
export function answerCommand(run: ProbeRun): boolean {
  const { operand, subject } = run.probe;
  run.session.say(`is ${operand} a command`);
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
  const { session, attempt, step } = run;
  session.say(`is ${operand} a file`);
  const directories =
    attempt.words.length > 0 ? attempt.words : searchPath(run, session.world.environment('PATH'));
  const candidates = directories.map((directory) => `${directory === '/' ? '' : directory}/${operand}`);
  const path = candidates.find((candidate) => existsSync(resolve(session.world.cwd, candidate))) ?? fallback;
  if (path === undefined)
    return run.conclude({ holds: false, comment: `${operand} path not found`, cause: 'not-found' });
  return run.conclude({
    holds: true,
    value: `"${path.replace(/["\\]/g, '\\$&')}"`,
    comment: step.note ?? `${operand} path`,
  });
}

export async function answerOption(
  run: ProbeRun,
  { operand, byDefault }: ProbeOf<'option'>,
): Promise<boolean> {
  const { state, settings } = run.session;
  if (!state.namedOptions.includes(operand)) state.namedOptions = [...state.namedOptions, operand];
  const isOn = settings.switches.get(switchKey(operand))?.isOn ?? byDefault;
  if (isOn !== undefined) {
    run.session.say(`is ${operand} enabled`);
    return run.conclude({
      holds: isOn,
      comment: `${operand} is ${isOn ? 'enabled' : 'disabled'}`,
      cause: 'not-found',
    });
  }
  run.session.say(`is ${operand} set in $PACKAGE_OPTIONS`);
  const holds = (await run.session.variable('PACKAGE_OPTIONS'))?.split(' ').includes(operand) ?? false;
  return run.conclude({
    holds,
    comment: `${operand} is ${holds ? '' : 'not '}set in $PACKAGE_OPTIONS`,
    cause: 'not-found',
  });
}
