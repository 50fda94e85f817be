// The probe that asks pkg-config.
import { EMPTY_PROGRAM } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import { linkAdditionsOf, shellWords, splitCommand } from '../model/index.js';
import type { Additions, Reply } from '../model/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

/** From this status on, the program did not start or was killed. */
const FIRST_FAULT = 126;

async function query(run: ProbeRun, option: string, requirement: string): Promise<Reply> {
  const { world } = run.session;
  const program = splitCommand(world.environment('PKG_CONFIG')?.trim() || 'pkg-config');
  const reply = await world.query([...program, '--print-errors', '--short-errors', option, requirement]);
  if (reply.status < FIRST_FAULT) return reply;
  const what = reply.status > 128 ? 'was ended by a signal' : 'cannot be started';
  throw IffeError.at(
    run.around.at,
    `pkg ${run.probe.operand}: ${program[0]} ${what}; install pkg-config, or name it in PKG_CONFIG`,
  );
}

/** A package can name a flag that is refused, or a library that is absent or for another target. Keeping that would break every link. */
async function links(run: ProbeRun, { compile, link, libraries }: Additions): Promise<boolean> {
  if (
    !run.step.verb ||
    (link.length + libraries.length === 0 && compile.every((word) => /^-[DI]./.test(word)))
  )
    return true;
  const snippet = {
    ...EMPTY_PROGRAM,
    flags: [...compile, ...link],
    libraries: [...libraries, ...run.around.libraries],
  };
  return (await run.ask(snippet, { optional: true })).passed;
}

/** Reading it makes it a dependency, even where its version is too old. */
async function readPackageFile(run: ProbeRun): Promise<void> {
  const { subject } = run.probe;
  const { status, output } = await query(run, '--variable=pcfiledir', subject);
  if (status === 0) run.session.world.readFile(`${output.trim()}/${subject}.pc`);
}

export async function answerPackage(run: ProbeRun, { requirement }: ProbeOf<'package'>): Promise<boolean> {
  const { session } = run;
  run.announce();
  const cflags = await query(run, '--cflags', requirement);
  const libs = cflags.status === 0 ? await query(run, '--libs', requirement) : cflags;
  if (session.world.findsDependencies) await readPackageFile(run);
  const failure = [cflags, libs].find(({ status }) => status !== 0);
  if (failure) {
    run.execution = { end: 'exit', ...failure };
    return run.conclude({ holds: false, cause: 'not-found' });
  }
  run.gains = { ...linkAdditionsOf(shellWords(libs.output)), compile: shellWords(cflags.output) };
  const holds = await links(run, run.gains);
  return run.conclude({ holds, comments: holds ? run.wording : run.wording.otherwise });
}
