import type { Probe, Snippet, Step } from './plan.js';

/** Visits every step, those in branches, conditions and files that are run too. */
export function forEachStep(steps: readonly Step[], visit: (step: Step) => void): void {
  for (const step of steps) {
    visit(step);
    if (step.kind === 'input') forEachStep(step.steps ?? [], visit);
    if (step.kind !== 'if') continue;
    for (const branch of step.branches) forEachStep([branch.condition, ...branch.steps], visit);
    forEachStep(step.otherwise, visit);
  }
}

/** The snippets that a probe may compile, the likeliest first. */
export function snippetsOf(probe: Probe): Snippet[] {
  if (probe.method === 'keyword') return probe.candidates.map(({ snippet }) => snippet);
  if (probe.method !== 'checks') return 'snippet' in probe ? [probe.snippet] : [];
  const { inquiry, variant } = probe;
  const checks = [...inquiry.checks, ...(variant ? [variant, ...variant.inquiry.checks] : [])];
  return checks.map(({ snippet }) => snippet);
}
