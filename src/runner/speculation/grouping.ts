// Ways to sort pending probes into groups.
import { DECLARES_OWN_NAME, SELF_CONTAINED } from '../../plan/index.js';
import type { PendingProbe } from './job.js';

/** Larger batches gain little, and smaller ones spread over the cores. */
const LARGEST_BATCH = 400;

export function groupBy<Value>(values: readonly Value[], keyOf: (value: Value) => unknown): Value[][] {
  const groups = new Map<unknown, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(value);
  }
  return [...groups.values()];
}

/** Splits into at least `count` even parts, none longer than a batch may be. */
export function divide<Value>(values: readonly Value[], count: number): Value[][] {
  const size = Math.ceil(values.length / Math.max(count, Math.ceil(values.length / LARGEST_BATCH)));
  return Array.from({ length: Math.ceil(values.length / size) }, (_, index) =>
    values.slice(index * size, (index + 1) * size),
  );
}

export const distinct = (pending: readonly PendingProbe[]): PendingProbe[] =>
  groupBy(pending, ({ key }) => key).flatMap(([first]) => first ?? []);

/**
 * Groups the probes whose bodies may share a file. The plan gives each body a label, `batch`, and bodies with the same
 * label cannot affect each other. Links are slow, so for them some labels are merged: self-contained bodies come
 * first, and then those that declare only the name that they ask about, unless two labels ask about the same name.
 */
export function byLabel(pending: readonly PendingProbe[]): PendingProbe[][] {
  const groups = groupBy(pending, ({ question }) => question.batch);
  if (pending[0]?.question.stage !== 'link') return groups;
  const names = new Set<string>();
  const joined = [SELF_CONTAINED, ...DECLARES_OWN_NAME].flatMap((label) => {
    const group = groups.find(([first]) => first?.question.batch === label) ?? [];
    const own = group.flatMap(({ question }) => question.hidden ?? []);
    if (group.length === 0 || own.some((name) => names.has(name))) return [];
    for (const name of own) names.add(name);
    return [group];
  });
  return [
    ...(joined.length > 0 ? [joined.flat()] : []),
    ...groups.filter((group) => !joined.includes(group)),
  ];
}
