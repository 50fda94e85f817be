// Probes of how the toolchain is set up: extensions, largefile, threads and runnable.
import { EMPTY_PROGRAM, guardedDefinitions } from '../../plan/index.js';
import type { Way } from '../../plan/index.js';
import { additionsOf } from '../model/index.js';
import { succeeded } from './block.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

/**
 * A way's macros as `-D` flags, less those that the command line defines: as in the header, those keep their values.
 */
function macroFlags({ session }: ProbeRun, { macros }: Way): string[] {
  const given = session.state.commonArgs.flags.map((flag) => /^-D(\w+)/.exec(flag.join(''))?.[1]);
  return Object.entries(macros).flatMap(([name, value]) =>
    given.includes(name) ? [] : `-D${name}=${value}`,
  );
}

async function firstWorking(run: ProbeRun, { snippet, ways }: ProbeOf<'setup'>): Promise<Way | undefined> {
  if (!snippet) return ways[0];
  for (const way of ways) {
    const flags = [...macroFlags(run, way), ...way.flags];
    const libraries = [...way.libraries, ...run.around.libraries];
    if ((await run.ask({ ...snippet, flags, libraries }, { optional: true })).passed) return way;
  }
  return undefined;
}

/** Under `use`, writes the macros of the way that works, and offers its flags to be kept. */
export function turnOn(run: ProbeRun, { ways, unneeded = [] }: ProbeOf<'setup'>, way: Way | undefined): void {
  const { world, settings, state } = run.session;
  if (!run.step.verb) return;
  for (const macro of [...ways.flatMap(({ macros }) => Object.keys(macros)), ...unneeded]) {
    const value = way?.macros[macro];
    // A repeated test finds that it needs no macro, because the first one's is kept. That must not undo the first
    // answer.
    if (value === undefined && state.variables.get(macro) !== undefined) continue;
    run.session.setAnswer(macro, value ?? false);
    if (value === undefined) continue;
    const c = guardedDefinitions({ [macro]: value }).trimEnd();
    world.header.answer({ macro, c, shell: `${macro}=${value}` }, settings, true);
  }
  if (way) run.gains = { ...additionsOf([...way.flags, ...way.libraries]), macros: macroFlags(run, way) };
}

export async function answerSetup(run: ProbeRun, probe: ProbeOf<'setup'>): Promise<boolean> {
  run.announce();
  const way = await firstWorking(run, probe);
  const holds = way !== undefined;
  run.conclude({ holds });
  turnOn(run, probe, way);
  return holds;
}

export async function answerRunnable(run: ProbeRun): Promise<boolean> {
  const { session } = run;
  run.announce();
  // A toolchain that links nothing is a no here, and no fault.
  await run.ask({ ...EMPTY_PROGRAM, stage: 'run' }, { mustFail: true });
  run.execution = await run.execute({ args: [], keepsOutput: false, isControl: true });
  const holds = run.execution !== undefined && succeeded(run.execution);
  const { launcher } = session.settings;
  if (run.execution && !holds && launcher.length > 0)
    run.warn(`${launcher.join(' ')} cannot run an empty program, so runnable is a no`);
  return run.conclude({ holds });
}
