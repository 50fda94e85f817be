// Finds the stretches of a plan in which the script may work ahead: runs of steps that start no program of the user's
// and change no file, so that they can be rehearsed. See look-ahead.sh.
import { forEachStep, mainSnippetOf } from '../plan/index.js';
import type { Step } from '../plan/index.js';
import { runsShell } from './probes.js';

function every(steps: readonly Step[], holds: (step: Step) => boolean): boolean {
  let all = true;
  forEachStep(steps, (step) => (all &&= holds(step)));
  return all;
}

function canBeRehearsed(step: Step): boolean {
  if (step.kind === 'set') return step.option !== 'cc';
  if (step.kind === 'default') return step.name !== 'CC';
  if (step.kind !== 'test') return step.kind !== 'mkdir' && step.kind !== 'project';
  return (
    !runsShell(step) &&
    step.probes.every((probe) => probe.method !== 'runnable' && mainSnippetOf(probe, false)?.stage !== 'run')
  );
}

/** One question alone gains nothing from a rehearsal. */
function asksSeveral(steps: readonly Step[]): boolean {
  let count = 0;
  forEachStep(steps, (step) => {
    if (step.kind === 'test') count += step.probes.filter((probe) => mainSnippetOf(probe, false)).length;
  });
  return count > 1;
}

export interface Run {
  readonly steps: readonly Step[];
  readonly isStretch: boolean;
}

export function splitIntoRuns(steps: readonly Step[]): Run[] {
  const runs: { steps: Step[]; isPure: boolean }[] = [];
  for (const step of steps) {
    const isPure = every([step], canBeRehearsed);
    const last = runs.at(-1);
    if (isPure && last?.isPure) last.steps.push(step);
    else runs.push({ steps: [step], isPure });
  }
  return runs.map(({ steps, isPure }) => ({ steps, isStretch: isPure && asksSeveral(steps) }));
}

/** The names in the user's own C. Poisoning one of them would only spoil that build. */
export function namesReadBy(steps: readonly Step[]): Set<string> {
  const texts: string[] = [];
  forEachStep(steps, (step) => {
    if (step.kind === 'print' || step.kind === 'supply') texts.push(step.text);
    for (const probe of step.kind === 'test' ? step.probes : [])
      if (probe.method === 'block' && 'snippet' in probe) texts.push(probe.snippet.body);
  });
  return new Set(texts.join(' ').match(/\w+/g));
}
