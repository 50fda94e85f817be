import type { Range } from '../source/index.js';

/** Which later parts of a file a statement runs before. */
export interface Reach {
  /** It has surely run at every later offset up to this one. */
  readonly surelyUntil: number;
  /** The later branches of each `if` whose body holds it. It cannot have run there. */
  readonly rivals: readonly Rival[];
}

interface Rival {
  readonly from: number;
  readonly to: number;
}

export const TOP_LEVEL: Reach = { surelyUntil: Infinity, rivals: [] };

/** The reach of the statements in a branch that is followed by another at `next`, or by the end of its `if`. */
export function reachInBranch(outer: Reach, next: number, whole: Range): Reach {
  return { surelyUntil: next, rivals: [...outer.rivals, { from: next, to: whole.end.offset }] };
}

export const mayPrecede = ({ rivals }: Reach, offset: number): boolean =>
  !rivals.some(({ from, to }) => from <= offset && offset < to);
