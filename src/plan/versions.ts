// A saved plan opens in every later release, so a version is never dropped. See docs/plan.md.

export const PLAN_VERSIONS = [1] as const;

export const PLAN_VERSION = 1;
