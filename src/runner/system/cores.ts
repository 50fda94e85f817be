// How many processors a run can keep busy. Node 20 counts the machine's, whatever a container is allowed.
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { attempt } from './attempt.js';

/** A file's text, or nothing. Testing for the file first is cheaper than catching an error. */
const textOf = (path: string): string =>
  (existsSync(path) && attempt(() => readFileSync(path, 'latin1'))) || '';

/**
 * One control group's quota, in processors. No limit is spelt `max` in version 2 of Linux's control groups, and -1
 * in version 1.
 */
function quotaOf(group: string, isVersion2: boolean): number {
  const [quota = 0, period = 0] = (
    isVersion2
      ? textOf(`${group}/cpu.max`).split(' ')
      : ['quota', 'period'].map((name) => textOf(`${group}/cpu.cfs_${name}_us`))
  ).map(Number);
  return quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity;
}

/** The tightest quota of our control group and those above it. A container may see only its own, as the top one. */
export function cpuQuota(root = ''): number {
  const groups = textOf(`${root}/proc/self/cgroup`).matchAll(/^\d+:(|(?:[^:\n]*,)?cpu(?:,[^:\n]*)?):(.*)$/gm);
  const quotas = [...groups].flatMap(([, controllers = '', path = '']) => {
    const names = path.split('/').filter((name) => name !== '');
    return Array.from({ length: names.length + 1 }, (_, depth) =>
      quotaOf([`${root}/sys/fs/cgroup`, controllers, ...names.slice(0, depth)].join('/'), controllers === ''),
    );
  });
  return Math.min(...quotas);
}

export const usableCores = (): number => Math.min(availableParallelism(), cpuQuota());
