// What the analysis knows of one test statement.
import type { Test } from '../ast/index.js';
import type { TestRequest, TestStep } from '../plan/index.js';
import type { Environment } from './environment.js';
import type { Reach } from './reach.js';

export interface Planned {
  /**
   * The test's probes. Missing for `ref`, for `run` of an iffe file, for a `$name` test or operand, and after an error.
   * It may come from an earlier version of the file, so its positions mean nothing.
   */
  readonly step?: TestStep;
  /** Why the test could not be planned. */
  readonly refusal?: string;
}

export interface TestFacts extends Planned {
  readonly test: Test;
  readonly request: TestRequest;
  /** What the test does is unknown, because it runs another file or has a `$name` test or operand. */
  readonly isOpaque: boolean;
  readonly isCondition: boolean;
  /** The test defines no macro of its own, because of a `-` or of `set explicit`. */
  readonly isSilent: boolean;
  readonly environment: Environment;
  readonly reach: Reach;
}
