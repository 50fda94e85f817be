// The names that one answer's macro has under different options, such as `_lib_open` and `HAVE_OPEN`.
import { headerMacro, libraryMacro } from './naming.js';
import type { Attempt, Step } from './plan-schema.js';
import { sortPrereqs } from './prereqs.js';
import type { MacroNames, Probe } from './probe-schema.js';
import { forEachStep } from './walk.js';

/** Every name that a macro can have. */
export const namesOfMacro = ({ plain, config, autoconf = config, byAggregate }: MacroNames): string[] => [
  plain,
  config,
  autoconf,
  ...Object.values(byAggregate ?? {}),
];

/** `hdr sys/stat`, `sys stat` and the prereq `sys/stat.h` are one question. */
const macrosOfProbe = (probe: Probe): MacroNames[] =>
  probe.method === 'header' && probe.macro.plain !== probe.macro.config
    ? [probe.macro, headerMacro(probe.header)]
    : [probe.macro];

const macrosOfPrereqs = ({ files, libraries }: Pick<Attempt, 'files' | 'libraries'>): MacroNames[][] =>
  [...files.filter((file) => file.endsWith('.h')).map(headerMacro), ...libraries.map(libraryMacro)].map(
    (macro) => [macro],
  );

/** The macros of each question that a step asks. */
export function macrosOfStep(step: Step): MacroNames[][] {
  if (step.kind === 'test')
    return [...step.probes.map(macrosOfProbe), ...step.attempts.flatMap(macrosOfPrereqs)];
  if (step.kind === 'include') return macrosOfPrereqs({ files: step.headers, libraries: [] });
  return step.kind === 'ref' || step.kind === 'use' ? macrosOfPrereqs(sortPrereqs(step.prereqs)) : [];
}

/** For each name of each macro, all its names: plain, under `--config` and under `--autoconf`. */
export function spellingsIn(
  steps: readonly Step[],
  found = new Map<string, Set<string>>(),
): Map<string, Set<string>> {
  forEachStep(steps, (step) => {
    for (const names of macrosOfStep(step).map((macros) => macros.flatMap(namesOfMacro)))
      for (const name of names) found.set(name, new Set([...(found.get(name) ?? []), ...names]));
  });
  return found;
}
