// Ways to sort pending probes into groups.
import { NEW_FUNCTION, SELF_CONTAINED } from '../../plan/index.js';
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
export function divide<Value>(values: readonly Value[], count: number = 1): Value[][] {
  const size = Math.ceil(values.length / Math.max(count, Math.ceil(values.length / LARGEST_BATCH)));
  return Array.from({ length: Math.ceil(values.length / size) }, (_, index) =>
    values.slice(index * size, (index + 1) * size),
  );
}

export const distinct = (pending: readonly PendingProbe[]): PendingProbe[] =>
  groupBy(pending, ({ key }) => key).flatMap(([first]) => first ?? []);

/**
 * Groups the probes whose bodies may share a file. The plan gives each body a label, `batch`, and bodies with the same
 * label cannot affect each other. Bodies that declare only their own function also share a link with the self-contained
 * ones, which come first, unless both ask about one name. That saves 8% of bench/port200.iffe.
 */
export function byLabel(pending: readonly PendingProbe[]): PendingProbe[][] {
  const groups = groupBy(pending, ({ question }) => question.batch);
  const [first = [], second = []] = [SELF_CONTAINED, NEW_FUNCTION].map((label) =>
    groups.find(([probe]) => probe?.question.stage === 'link' && probe.question.batch === label),
  );
  const names = new Set(first.flatMap(({ question }) => question.hidden ?? []));
  if (names.size === 0 || second.some(({ question }) => question.hidden?.some((name) => names.has(name))))
    return groups;
  return [[...first, ...second], ...groups.filter((group) => group !== first && group !== second)];
}
