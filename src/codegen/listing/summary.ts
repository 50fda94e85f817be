// What a reviewer or a cross builder wants to know: how much is asked, and what gets executed.
import { forEachStep } from '../../plan/index.js';
import type { Plan, Step, TestRequest, TestStep } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import { deferredStage, stageOf } from './stages.js';
import type { Reach } from './stages.js';

export type Fact = readonly [label: string, text: string];

const STAGES: readonly Reach[] = ['preprocess', 'compile', 'link', 'run', 'shell', 'pkg-config', 'search'];

/** The stage of each of a step's own probes. */
function stagesOf(step: Step): (Reach | undefined)[] {
  if (step.kind === 'test') return step.probes.map(stageOf);
  if (step.kind === 'deferred') return [deferredStage(step.request)];
  if (step.kind === 'include') return step.headers.map(() => 'compile');
  return step.kind === 'supply' ? [step.snippet.stage] : [];
}

const frameOf = (step: Step): TestStep | TestRequest | undefined =>
  step.kind === 'test' ? step : step.kind === 'deferred' ? step.request : undefined;

const runsShell = (step: Step): boolean =>
  stagesOf(step).includes('shell') || (frameOf(step)?.pass ?? frameOf(step)?.fail) !== undefined;

const isRequirement = (step: Step): boolean =>
  /^(?:need|want)$/.test((step.kind === 'use' ? step : frameOf(step))?.verb ?? '') ||
  (step.kind === 'message' && step.severity === 'error');

const isUnknown = (step: Step): boolean => step.kind === 'deferred' || (step.kind === 'input' && !step.steps);

function describePlaces(places: readonly Place[], namesFiles: boolean): string {
  const linesByFile = new Map<string, Set<number>>();
  for (const { file, line } of places)
    linesByFile.set(file, (linesByFile.get(file) ?? new Set<number>()).add(line));
  return [...linesByFile]
    .map(
      ([file, lines]) =>
        `line${lines.size > 1 ? 's' : ''} ${[...lines].join(', ')}${namesFiles ? ` of ${file}` : ''}`,
    )
    .join('; ');
}

export function summaryOf(plan: Plan): Fact[] {
  const steps: Step[] = [];
  forEachStep(plan.steps, (step) => steps.push(step));
  const namesFiles = new Set(steps.flatMap((step) => (step.kind === 'input' ? [] : step.at.file))).size > 1;
  const where = (matches: (step: Step) => boolean): string =>
    describePlaces(
      steps.filter(matches).map(({ at }) => at),
      namesFiles,
    );

  const stages = steps.flatMap(stagesOf).filter((stage) => stage !== undefined);
  const counts = STAGES.flatMap((stage) => {
    const { length } = stages.filter((each) => each === stage);
    return length > 0 ? `${length} ${stage}` : [];
  });
  const ifs = steps.filter((step) => step.kind === 'if');
  const branches = ifs.reduce(
    (sum, step) => sum + step.branches.length + Math.min(step.otherwise.length, 1),
    0,
  );
  const facts: Fact[] = [
    ['Probes', stages.length > 0 ? `${stages.length}: ${counts.join(', ')}` : 'none'],
    [
      'Branches',
      ifs.length > 0 ? `${branches}, in ${ifs.length} if statement${ifs.length > 1 ? 's' : ''}` : 'none',
    ],
    ['Runs a program', where((step) => stagesOf(step).includes('run')) || 'never'],
    ['Runs a shell', where(runsShell) || 'never'],
    ['Runs pkg-config', where((step) => stagesOf(step).includes('pkg-config'))],
    ['May stop at', where(isRequirement)],
    ['Not known yet', where(isUnknown)],
  ];
  return facts.filter(([, text]) => text !== '');
}
