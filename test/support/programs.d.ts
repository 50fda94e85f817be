// What scripts/differential.ts uses of programs.js.
import type { Arbitrary } from 'fast-check';

export interface Sample {
  readonly options: readonly string[];
  readonly source: string;
}

export const programFiles: Readonly<Record<string, string>>;
export function programs(): Arbitrary<Sample>;
export function meetsKnownDifference(sample: Sample): boolean;
