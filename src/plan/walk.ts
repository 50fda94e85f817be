import type { Step } from './plan-schema.js';
import type { Probe } from './probe-schema.js';
import type { Snippet } from './snippet-schema.js';

/** Visits every step, those in branches, conditions and files that are run too. A planned test stands for its deferred step. */
export function forEachStep(steps: readonly Step[], visit: (step: Step) => void): void {
  for (const step of steps) {
    visit((step.kind === 'deferred' && step.planned) || step);
    if (step.kind === 'input') forEachStep(step.steps ?? [], visit);
    if (step.kind !== 'if') continue;
    for (const branch of step.branches) forEachStep([branch.condition, ...branch.steps], visit);
    forEachStep(step.otherwise, visit);
  }
}

/** The snippet that most likely decides a probe. */
export function mainSnippetOf(probe: Probe, hasHeaders: boolean): Snippet | undefined {
  if (probe.method === 'keyword') return probe.candidates[0]?.snippet;
  if (probe.method !== 'checks') return 'snippet' in probe ? probe.snippet : undefined;
  const { variant } = probe;
  const { checks, startWithHeaders = 0 } =
    variant && variant.usually !== 'fail' ? variant.inquiry : probe.inquiry;
  return checks[hasHeaders ? startWithHeaders : 0]?.snippet;
}

/** The lists that steps can make: those of `add`, and each package's own two. */
export function listsIn(steps: readonly Step[]): { added: Set<string>; ofPackages: Set<string> } {
  const lists = { added: new Set<string>(), ofPackages: new Set<string>() };
  forEachStep(steps, (step) => {
    if (step.kind === 'add') lists.added.add(step.list);
    for (const probe of step.kind === 'test' ? step.probes : [])
      if (probe.method === 'package')
        for (const kind of ['CFLAGS', 'LIBS']) lists.ofPackages.add(`${probe.lists}_${kind}`);
  });
  return lists;
}
