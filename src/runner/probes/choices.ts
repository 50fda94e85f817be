// Probes of what the person who builds has chosen, or has installed: opt, with and tool.
import { expand, findProgram, findTool, givenValue, variableOf } from '../session/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

/**
 * Gives an option its value, and sets its variable. Outside a project, a variable of that name in the environment is
 * left alone, since older files may read it.
 */
export function setOption({ session }: ProbeRun, { variable = '' }: ProbeOf<'option'>, value: string): void {
  session.state.options.set(variable, value);
  const isTaken = !session.state.project && session.world.environment(variable) !== undefined;
  if (!isTaken) session.setText(variable, value);
}

/** An option's value, from the command line or a default. Undefined if only `$PACKAGE_OPTIONS` can tell. */
async function valueOf({ session }: ProbeRun, probe: ProbeOf<'option'>): Promise<string | undefined> {
  const { state, settings } = session;
  const { variable = '' } = probe;
  const earlier = state.options.get(variable);
  if (state.done.get(`settled ${variable}`)) return earlier;
  const given = settings.switches.get(variable)?.value ?? (probe.byDefault && 'yes');
  if (given !== undefined) return given;
  if (probe.default !== undefined) return (await expand(session, [probe.default], 'drop')).join();
  // A later statement inherits the option's value. Outside a project, `opt` inherits only `auto`, as older files
  // expect.
  if (variable.startsWith('with_')) return earlier ?? 'no';
  return state.project || earlier === 'auto' ? earlier : undefined;
}

export async function answerOption(run: ProbeRun, probe: ProbeOf<'option'>): Promise<boolean> {
  const { session } = run;
  const chosen = await valueOf(run, probe);
  const wording = chosen === undefined ? run.wording.otherwise : run.wording;
  run.announce(wording?.question);
  const isListed = async (): Promise<boolean | undefined> =>
    (await variableOf(session, 'PACKAGE_OPTIONS'))?.split(' ').includes(probe.operand);
  const value = chosen ?? ((await isListed()) ? 'yes' : 'no');
  setOption(run, probe, value);
  const detail = /^(?:yes|no)$/.test(value) ? undefined : value;
  return run.conclude({ holds: value !== 'no', detail, comments: wording, cause: 'not-found' });
}

export async function answerTool(run: ProbeRun, { variable, candidates }: ProbeOf<'tool'>): Promise<boolean> {
  const { session } = run;
  run.announce();
  const given = await givenValue(session, variable);
  const found = given
    ? { name: given, path: findProgram(session, [given])?.path ?? given }
    : findTool(session, candidates);
  session.setText(variable, found?.name ?? '');
  return run.conclude({ holds: found !== undefined, detail: found?.path, cause: 'not-found' });
}
