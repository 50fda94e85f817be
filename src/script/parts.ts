// What the script needs to know of a plan in order to work ahead. See look-ahead.sh and surveys.sh.
import { mainSnippetOf } from '../plan/index.js';
import type { Step } from '../plan/index.js';
import { flattened } from './declarations.js';
import { runsShell } from './probes.js';
import { command } from './shell-text.js';

/** Whether the step itself may change what the compiler finds, so that work done ahead no longer holds. */
function endsStretch(step: Step): boolean {
  if (step.kind === 'set') return step.option === 'cc';
  if (step.kind === 'default') return step.name === 'CC';
  if (step.kind !== 'test') return step.kind === 'mkdir' || step.kind === 'project';
  return (
    runsShell(step) ||
    step.probes.some((probe) => probe.method === 'block' && mainSnippetOf(probe, false)?.stage === 'run')
  );
}

export const mayEndStretch = (steps: readonly Step[]): boolean => flattened(steps).some(endsStretch);

/** Cuts after each step that may end a stretch. */
export function splitIntoParts(steps: readonly Step[]): Step[][] {
  const parts: Step[][] = [[]];
  for (const step of steps) {
    parts.at(-1)?.push(step);
    if (mayEndStretch([step])) parts.push([]);
  }
  return parts.filter((part) => part.length > 0);
}

/** One question alone gains nothing from a rehearsal. */
export const asksSeveral = (steps: readonly Step[]): boolean =>
  flattened(steps)
    .flatMap((step) => (step.kind === 'test' ? step.probes : []))
    .filter((probe) => mainSnippetOf(probe, false)).length > 1;

/** Names the headers and the libraries of a part, if there are enough for a survey to save a start. */
export function expectation(part: readonly Step[]): string[] {
  const names = flattened(part).flatMap((step) => {
    if (step.kind === 'open') return ['sys/types.h'];
    if (step.kind === 'ref' || step.kind === 'use') return step.prereqs;
    if (step.kind !== 'test') return [];
    return [
      ...step.probes.flatMap((probe) => (probe.method === 'header' ? probe.header : [])),
      ...step.attempts.flatMap(({ files, libraries }) => [...files, ...libraries]),
    ];
  });
  const several = (pattern: RegExp, least: number): string => {
    const found = [...new Set(names.filter((name) => pattern.test(name)))];
    return found.length < least ? '' : found.join(' ');
  };
  const lists = [several(/^\w[\w/+.-]*\.h$/, 3), several(/^-l[\w+.-]+$/, 2)];
  return lists.some(Boolean) ? [command(['expect', ...lists])] : [];
}
