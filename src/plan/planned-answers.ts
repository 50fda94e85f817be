// The names that a plan may answer. A template can name them even if their branch is not taken.
import type { Step } from './plan-schema.js';
import type { MacroNames, Probe } from './probe-schema.js';
import { macrosOfStep, namesOfMacro } from './spellings.js';
import { forEachStep } from './walk.js';

/** What a probe may answer besides its own macro. */
function furtherNamesOf(probe: Probe, namesOf: (macro: MacroNames) => string[]): readonly string[] {
  if (probe.method === 'setup')
    return [...probe.ways.flatMap(({ macros }) => Object.keys(macros)), ...(probe.unneeded ?? [])];
  const others = probe.method === 'keyword' ? probe.candidates.flatMap(({ macro }) => namesOf(macro)) : [];
  return 'fallback' in probe && typeof probe.fallback === 'object' ? [probe.subject, ...others] : others;
}

/**
 * Gives what stands for each answer: false for a macro, `no` for an option, and nothing for a text.
 * @param nameOf Picks one spelling of a macro. Without it, all count.
 */
export function plannedAnswers(
  steps: readonly Step[],
  nameOf?: (macro: MacroNames) => string,
): Map<string, false | string> {
  const namesOf = (macro: MacroNames): string[] => {
    const name = nameOf?.(macro);
    if (name === undefined) return namesOfMacro(macro);
    return name === macro.autoconf ? [name, ...Object.values(macro.byAggregate ?? {})] : [name];
  };
  const planned = new Map<string, false | string>();
  forEachStep(steps, (step) => {
    for (const name of macrosOfStep(step).flat().flatMap(namesOf)) planned.set(name, false);
  });
  forEachStep(steps, (step) => {
    if (step.kind === 'default' || step.kind === 'string') planned.set(step.name, '');
    const texts = step.kind === 'test' ? [step.yes, step.no] : step.kind === 'print' ? [step.text] : [];
    for (const name of texts.join('\n').match(/(?<=^[ \t]*#[ \t]*define[ \t]+)\w+/gm) ?? [])
      planned.set(name, false);
    for (const probe of step.kind === 'test' ? step.probes : []) {
      for (const name of furtherNamesOf(probe, namesOf)) planned.set(name, false);
      if ('variable' in probe) planned.set(probe.variable ?? '', probe.method === 'option' ? 'no' : '');
    }
  });
  return planned;
}
