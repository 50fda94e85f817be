import { forEachStep, spellingsIn } from '../../plan/index.js';
import type { Step, Term } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import type { Session } from '../session/index.js';

const namesOf = (term: Term): string[] =>
  typeof term !== 'string' ? term.operands.flatMap(namesOf) : /^[A-Za-z_]/.test(term) ? [term] : [];

/** After a run: an expression has read a name that nothing set, while that answer went by another spelling. */
export async function warnOfOtherSpellings(session: Session, steps: readonly Step[]): Promise<void> {
  const { variables } = session.state;
  const unset: { name: string; at: Place; beside: readonly string[] }[] = [];
  forEachStep(steps, (step) => {
    for (const probe of step.kind === 'test' ? step.probes : []) {
      const beside = probe.method === 'expression' ? namesOf(probe.tree) : [];
      for (const name of new Set(beside))
        if (variables.get(name) === undefined) unset.push({ name, at: step.at, beside });
    }
  });
  if (unset.length === 0) return;
  const spellings = spellingsIn(steps);
  for (const { name, at, beside } of unset) {
    const used = [...(spellings.get(name) ?? [])].find((other) => variables.get(other) !== undefined);
    // An expression that reads both spellings is ready for either.
    if (used === undefined || beside.includes(used) || (await session.variable(name)) !== undefined) continue;
    const otherwise = used.startsWith('_') ? ', or give --config or --autoconf' : '';
    session.world.narrator.warn(
      at,
      `${name} is 0, because this run calls that answer ${used}; write that${otherwise}`,
    );
  }
}
