// What statements make known just by being in a file, whether or not the run reaches them.
import { forEachStep } from '../../plan/index.js';
import type { Step } from '../../plan/index.js';
import { closest, didYouMean } from '../../source/index.js';
import { switchKey } from '../model/index.js';
import { addToList } from '../session/index.js';
import type { Session } from '../session/index.js';

const STANDARD_LISTS = ['IFFE_CFLAGS', 'IFFE_LDFLAGS', 'IFFE_LIBS', 'IFFE_MISSING'];

function optionsNamedBy(step: Step): readonly string[] {
  if (step.kind === 'deferred') return step.request.tests.includes('opt') ? step.request.operands : [];
  return step.kind === 'test'
    ? step.probes.flatMap(({ method, operand }) => (method === 'option' ? operand : []))
    : [];
}

/** Makes each list exist, and notes the options that `opt` names. */
export function declare(session: Session, steps: readonly Step[]): void {
  const lists = new Set(STANDARD_LISTS);
  const named = new Set(session.state.namedOptions);
  forEachStep(steps, (step) => {
    if (step.kind === 'add') lists.add(step.list);
    for (const name of optionsNamedBy(step)) named.add(name);
  });
  session.state.namedOptions = [...named];
  for (const list of lists) if (!session.state.lists.get(list)) addToList(session, list, []);
}

export function warnOfUnnamedOptions({ settings, state, world }: Session): void {
  const named = new Set(state.namedOptions.map(switchKey));
  for (const [key, { name, isOn }] of settings.switches) {
    if (named.has(key)) continue;
    const advice = didYouMean(closest(name, state.namedOptions));
    world.narrator.warn(isOn ? '--enable' : '--disable', `no opt statement names ${name}${advice}`);
  }
}
