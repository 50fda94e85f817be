// Checks that JSON is a plan.
import * as v from 'valibot';
import { describeError, IffeError, limits } from '../source/index.js';
import { PLAN_VERSIONS, planSchema } from './plan-schema.js';
import type { Plan } from './plan-schema.js';
import { excessOf } from './versions.js';

const LATEST_VERSION = Math.max(...PLAN_VERSIONS);

function withinItsVersion(name: string, plan: Plan): Plan {
  const excess = excessOf(plan);
  if (!excess) return plan;
  throw new IffeError(
    `${name}: error: not a valid plan: it has version ${plan.version}, but ${excess.need} needs version ${excess.version}`,
  );
}

/** @param name What to call the plan in an error. */
export function validatePlan(name: string, value: unknown): Plan {
  const version =
    typeof value === 'object' && value !== null && 'version' in value ? value.version : undefined;
  if (typeof version === 'number' && version > LATEST_VERSION) {
    throw new IffeError(
      `${name}: error: this plan has version ${version}, and needs a later iffe; this one reads up to version ${LATEST_VERSION}`,
    );
  }
  try {
    const result = v.safeParse(planSchema, value, { abortEarly: true });
    if (result.success) return withinItsVersion(name, result.output);
    const [issue] = result.issues;
    throw new IffeError(
      `${name}: error: not a valid plan: at ${v.getDotPath(issue) ?? 'the top'}: ${issue.message}`,
    );
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new IffeError(`${name}: error: this plan is nested deeper than the limit of ${limits.nesting}`);
  }
}

export function parsePlan(name: string, json: string): Plan {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new IffeError(`${name}: error: not a valid plan: ${describeError(error)}`);
  }
  return validatePlan(name, value);
}
