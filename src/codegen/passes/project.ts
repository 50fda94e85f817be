// What `project` changes in the rest of its file: there is one header, templates are found beside the file, and
// CFLAGS has a default.
import { dirname, isAbsolute, join } from 'node:path';
import { forEachStep } from '../../plan/index.js';
import type { SimpleStep, Step } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';

type SetStep = Extract<Step, { kind: 'set' }>;

/** The six strings of Autoconf's `AC_INIT`. */
export function lowerProject(
  [name = '', version = '', bugs = '', url = '']: readonly string[],
  at: Place,
): SimpleStep[] {
  const strings = {
    PACKAGE_NAME: name,
    PACKAGE_TARNAME: name.replace(/^GNU /, '').toLowerCase().replace(/\W/g, '-'),
    PACKAGE_VERSION: version,
    PACKAGE_STRING: `${name} ${version}`,
    PACKAGE_BUGREPORT: bugs,
    PACKAGE_URL: url,
  };
  return [{ kind: 'project', at, strings, sourceDirectory: dirname(at.file) }];
}

const namesHeader = (step: Step): step is SetStep => step.kind === 'set' && /^out(?:put)?$/.test(step.option);

/** Spells out a template's input, which is in the source directory, and its output, which keeps its path. */
function locateTemplate(step: Step, sourceDirectory: string): Step {
  const locate = (steps: readonly Step[]): Step[] =>
    steps.map((each) => locateTemplate(each, sourceDirectory));
  if (step.kind === 'input') return { ...step, steps: step.steps && locate(step.steps) };
  if (step.kind === 'if') {
    const branches = step.branches.map((branch) => ({ ...branch, steps: locate(branch.steps) }));
    return { ...step, branches, otherwise: locate(step.otherwise) };
  }
  if (step.kind !== 'set' || step.option !== 'template') return step;
  const [, input = step.value, named] = /^([^]*):([^:]*)$/.exec(step.value) ?? [];
  const output = named ?? input.replace(/\.in$/, '');
  return { ...step, value: `${isAbsolute(input) ? input : join(sourceDirectory, input)}:${output}` };
}

/** The name of a project's one header, which is empty if a template makes the header. */
function headerOf(topLevel: readonly Step[], all: readonly Step[]): string {
  const named = topLevel.find(namesHeader);
  const other = all.find((step) => namesHeader(step) && step !== named);
  if (other)
    throw IffeError.at(
      other.at,
      'a file with project has one header, so it can set output only once, outside of any if',
    );
  const isTemplate = (step: Step): boolean =>
    step.kind === 'set' && step.option === 'template' && /\.h(?:\.in)?$/.test(step.value);
  return named?.value ?? (all.some(isTemplate) ? '' : 'config.h');
}

/** Applies a file's `project` step, if it has one, to its other steps. */
export function withProject(steps: readonly Step[]): readonly Step[] {
  const project = steps.find((step) => step.kind === 'project');
  if (!project) return steps;
  const all: Step[] = [];
  forEachStep(steps, (step) => all.push(step));
  const sets = (option: string): boolean => all.some((step) => step.kind === 'set' && step.option === option);
  const decided = {
    header: headerOf(steps, all),
    isHeaderNamed: steps.some(namesHeader) || undefined,
    choosesCompiler: (['cc', 'env'] as const).find(sets),
  };
  const rest = steps
    .filter((step) => !namesHeader(step))
    .map((step) =>
      step === project ? { ...project, ...decided } : locateTemplate(step, project.sourceDirectory),
    );
  if (all.some((step) => step.kind === 'default' && step.name === 'CFLAGS')) return rest;
  // The default of CFLAGS is tried on the compiler, so it follows the opening steps, which may choose that.
  const start = rest.findIndex(({ kind }) => !/^(?:project|set|default|mkdir|print|warning)$/.test(kind));
  const flags: Step = {
    kind: 'default',
    at: project.at,
    name: 'CFLAGS',
    words: ['-g', '-O2'],
    isImplied: true,
  };
  return rest.toSpliced(start < 0 ? rest.length : start, 0, flags);
}
