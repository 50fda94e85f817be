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

function namesOfProbe(probe: Probe): string[] {
  const own = namesOfMacro(probe.macro);
  // `hdr sys/stat`, `sys stat` and the prereq `sys/stat.h` are one question.
  return probe.method === 'header' && own[0] !== own[1]
    ? [...own, ...namesOfMacro(headerMacro(probe.header))]
    : own;
}

const namesOfPrereqs = ({ files, libraries }: Pick<Attempt, 'files' | 'libraries'>): string[][] =>
  [...files.filter((file) => file.endsWith('.h')).map(headerMacro), ...libraries.map(libraryMacro)].map(
    namesOfMacro,
  );

function namesOfStep(step: Step): string[][] {
  if (step.kind === 'test')
    return [...step.probes.map(namesOfProbe), ...step.attempts.flatMap(namesOfPrereqs)];
  if (step.kind === 'include') return namesOfPrereqs({ files: step.headers, libraries: [] });
  return step.kind === 'ref' || step.kind === 'use' ? namesOfPrereqs(sortPrereqs(step.prereqs)) : [];
}

/** For each name of each macro, all its names: plain, under `--config` and under `--autoconf`. */
export function spellingsIn(
  steps: readonly Step[],
  found = new Map<string, Set<string>>(),
): Map<string, Set<string>> {
  forEachStep(steps, (step) => {
    for (const names of namesOfStep(step))
      for (const name of names) found.set(name, new Set([...(found.get(name) ?? []), ...names]));
  });
  return found;
}
