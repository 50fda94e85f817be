// What statements make known just by being in a file, whether or not the run reaches them.
import { forEachStep, listsIn, STANDARD_LISTS, toIdentifier } from '../../plan/index.js';
import type { Step } from '../../plan/index.js';
import { closest, didYouMean } from '../../source/index.js';
import { addToList, setPackageList } from '../session/index.js';
import type { Session } from '../session/index.js';

const optionsNamedBy = (step: Step): string[] =>
  step.kind === 'test'
    ? step.probes.flatMap((probe) => (probe.method === 'option' && probe.variable) || [])
    : [];

/** Makes each list exist, and notes the options that statements name. */
export function declare(session: Session, steps: readonly Step[]): void {
  const { state } = session;
  const { added, ofPackages } = listsIn(steps);
  for (const list of [...STANDARD_LISTS, ...added]) {
    session.firstTime(`own list ${list}`);
    if (!state.lists.get(list)) addToList(session, list, []);
  }
  for (const list of ofPackages) if (!state.lists.get(list)) setPackageList(session, list, []);
  const named = new Set(state.namedOptions);
  forEachStep(steps, (step) => optionsNamedBy(step).forEach((variable) => named.add(variable)));
  state.namedOptions = [...named];
}

export function warnOfUnnamedOptions({ settings, state, world }: Session): void {
  for (const [variable, { option, name }] of settings.switches) {
    if (state.namedOptions.includes(variable) || state.options.get(variable) !== undefined) continue;
    const [test, other] = option.startsWith('with') ? ['with', 'enable'] : ['opt', 'with'];
    const prefix = variable.slice(0, -name.length);
    const alike = state.namedOptions
      .filter((each) => each.startsWith(prefix))
      .map((each) => each.slice(prefix.length));
    const advice = state.namedOptions.includes(`${other}_${toIdentifier(name)}`)
      ? didYouMean(`--${other} ${name}`)
      : didYouMean(closest(toIdentifier(name), alike)?.replaceAll('_', name.includes('_') ? '_' : '-'));
    world.narrator.warn(`--${option}`, `no ${test} statement names ${name}${advice}`);
  }
}
