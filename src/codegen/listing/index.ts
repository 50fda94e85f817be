// The plan for people: a row for each probe, and a summary.
import type { Plan } from '../../plan/index.js';
import { layOut } from './layout.js';
import type { Display } from './layout.js';
import { rowsOf } from './rows.js';
import { summaryOf } from './summary.js';

export function listPlan(plan: Plan, display: Display = { width: 80, hasColour: false }): string {
  const given = plan.options.map(({ option, value }) => `--${option}${value && `=${JSON.stringify(value)}`}`);
  const options = given.length > 0 ? [['Options', given.join(' ')] as const] : [];
  return layOut(rowsOf(plan), [...options, ...summaryOf(plan)], display);
}
