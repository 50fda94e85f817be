// What the script knows of its file before any statement runs: options, lists, and which parts of the support it uses.
import {
  FLAG_VARIABLES,
  forEachStep,
  listsIn,
  plannedAnswers,
  STANDARD_LISTS,
  USUAL_TOOLS,
} from '../plan/index.js';
import type { Check, MacroNames, Probe, Step } from '../plan/index.js';
import { runsShell } from './probes.js';
import { assignment, command, list } from './shell-text.js';

export function flattened(steps: readonly Step[]): Step[] {
  const all: Step[] = [];
  forEachStep(steps, (step) => all.push(step));
  return all;
}

const probesOf = (all: readonly Step[]): Probe[] =>
  all.flatMap((step) => (step.kind === 'test' ? step.probes : []));

const checksOf = (probe: Probe): readonly Check[] => (probe.method === 'checks' ? probe.inquiry.checks : []);

const sets = (all: readonly Step[], option: string): boolean =>
  all.some((step) => step.kind === 'set' && step.option === option);

/** The support code reaches its rarer parts through variables, so that a script without them is smaller. */
function hookLines(all: readonly Step[]): string[] {
  const probes = probesOf(all);
  const hooks = {
    read_size: probes.flatMap(checksOf).some(({ snippet }) => snippet.measures),
    judge_program: probes.some(
      (probe) => probe.method === 'block' && 'snippet' in probe && probe.snippet.stage === 'run',
    ),
  };
  const programs = [
    'text',
    ...(sets(all, 'template') ? ['usual', 'template'] : []),
    ...(sets(all, 'export') ? ['exports'] : []),
  ];
  return [
    ...Object.entries(hooks).flatMap(([name, isUsed]) => (isUsed ? `ic_${name}=${name}` : [])),
    ...(all.some((step) => step.kind === 'test' && runsShell(step)) ? ['ic_has_blocks=yes'] : []),
    `ic_output_programs=${programs.map((name) => `$ic_awk_${name}`).join('')}`,
  ];
}

/** The variables of the environment that `config.status --recheck` has to find as they were. */
function userVariables(all: readonly Step[], packageLists: Iterable<string>): string[] {
  const named = [
    ...all.flatMap((step) => (step.kind === 'default' ? step.name : [])),
    ...probesOf(all).flatMap((probe) => (probe.method === 'tool' ? probe.variable : [])),
  ];
  const usual = [
    'CC',
    'CPP',
    ...FLAG_VARIABLES,
    ...Object.keys(USUAL_TOOLS),
    'PKG_CONFIG',
    'PKG_CONFIG_PATH',
    'PKG_CONFIG_LIBDIR',
  ];
  return [...new Set([...usual, ...named, ...packageLists])].filter((name) => /^[A-Z_]\w*$/.test(name));
}

/** The macros that work done ahead leaves out and poisons. Poisoning one that the user's own C names would only spoil its build. */
function poisonable(all: readonly Step[], macros: readonly string[]): Set<string> {
  const texts = [
    ...all.flatMap((step) => (step.kind === 'print' || step.kind === 'supply' ? step.text : [])),
    ...probesOf(all).flatMap((probe) =>
      probe.method === 'block' && 'snippet' in probe ? probe.snippet.body : [],
    ),
  ];
  const read = new Set(texts.join(' ').match(/\w+/g));
  // Feature-test macros are there for headers to read.
  return new Set(
    macros.filter(
      (macro) => /^(?:[A-Z]|_[a-zL])\w*$/.test(macro) && /[A-Z]_|^_/.test(macro) && !read.has(macro),
    ),
  );
}

/** @returns The variables, and the commands that start the statements. */
export function declarationsOf(
  steps: readonly Step[],
  nameOf: (names: MacroNames) => string,
): { variables: string[]; commands: string[] } {
  const all = flattened(steps);
  const { added, ofPackages } = listsIn(steps);
  const planned = [...plannedAnswers(steps, nameOf)].filter(([name]) => /^\w+$/.test(name));
  const plannedAs = (value: false | string): string[] =>
    planned.flatMap(([name, each]) => (each === value ? name : []));
  const ownLists = [...new Set([...STANDARD_LISTS, ...added])];
  const packageLists = [...ofPackages].filter((name) => !ownLists.includes(name));
  const poisoned = poisonable(all, plannedAs(false));
  const forTemplates: Record<string, string[]> = sets(all, 'template')
    ? { other_answers: plannedAs(false).filter((name) => !poisoned.has(name)), planned_texts: plannedAs('') }
    : {};
  const lists: Record<string, string[]> = {
    options: plannedAs('no'),
    own_lists: ownLists,
    poisonable_answers: [...poisoned],
    user_variables: userVariables(all, ofPackages),
    ...forTemplates,
  };
  return {
    variables: [
      ...Object.entries(lists).map(([name, words]) => assignment(`ic_${name}`, list(words))),
      ...hookLines(all),
    ],
    commands: [
      command(['declare_lists', 'list', ...ownLists]),
      ...(packageLists.length > 0 ? [command(['declare_lists', 'flags', ...packageLists])] : []),
    ],
  };
}
