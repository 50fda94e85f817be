// Brings a saved plan up to date, in memory. An earlier release left some decisions to the run.
import type { DeferredStep, Plan, Step, TestStep } from '../../plan/index.js';
import { describeTest } from './describe.js';

const upgradeTest = (step: TestStep | DeferredStep): TestStep | DeferredStep =>
  step.kind === 'test' && step.probes.some(({ wording }) => !wording) ? describeTest(step) : step;

function upgradeStep(step: Step): Step {
  if (step.kind === 'test') return upgradeTest(step);
  if (step.kind === 'input') return { ...step, steps: step.steps?.map(upgradeStep) };
  if (step.kind !== 'if') return step;
  return {
    ...step,
    branches: step.branches.map(({ condition, steps }) => ({
      condition: upgradeTest(condition),
      steps: steps.map(upgradeStep),
    })),
    otherwise: step.otherwise.map(upgradeStep),
  };
}

export const upgradePlan = (plan: Plan): Plan => ({ ...plan, steps: plan.steps.map(upgradeStep) });
