import type { Range } from '../source/index.js';

/** Which later parts of a file a statement runs before. */
export interface Reach {
  /** Wherever a run gets to between the statement and this offset, the statement has run. */
  readonly surelyUntil: number;
  /** The later branches of each `if` around the statement. A run that enters one has skipped the statement. */
  readonly laterBranches: readonly Offsets[];
}

interface Offsets {
  readonly from: number;
  readonly to: number;
}

export const TOP_LEVEL: Reach = { surelyUntil: Infinity, laterBranches: [] };

/** The reach of a branch's statements. `next` is where the next branch starts, or else where the `if` ends. */
export function reachInBranch(outer: Reach, next: number, whole: Range): Reach {
  return { surelyUntil: next, laterBranches: [...outer.laterBranches, { from: next, to: whole.end.offset }] };
}

export const mayPrecede = ({ laterBranches }: Reach, offset: number): boolean =>
  !laterBranches.some(({ from, to }) => from <= offset && offset < to);
