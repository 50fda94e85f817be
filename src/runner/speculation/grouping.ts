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
 * Bodies share a file by label. A link is dear, so there self-contained ones also go ahead of others, and those
 * that only declare the name they ask about go together, as long as no name is asked about in two ways.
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
