// What the analysis knows of one test statement.
import type { Test } from '../ast/index.js';
import type { TestRequest, TestStep } from '../plan/index.js';
import type { Environment } from './environment.js';
import type { Reach } from './reach.js';

export interface Planned {
  /**
   * Missing for `ref`, for `run` of statements, where slots hide the probes, and after an error.
   * It may come from an earlier version of the file, so its positions mean nothing.
   */
  readonly step?: TestStep;
  /** Why the compiler refuses to plan it. */
  readonly refusal?: string;
}

export interface TestFacts extends Planned {
  readonly test: Test;
  readonly request: TestRequest;
  /** Slots or another file's statements hide what it does. */
  readonly isOpaque: boolean;
  readonly isCondition: boolean;
  /** It defines no macro of its own, because of a `-` or of `set explicit`. */
  readonly isSilent: boolean;
  readonly environment: Environment;
  readonly reach: Reach;
}
