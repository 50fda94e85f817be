import type { Place } from '../source/index.js';
import type { InputStep, TestRequest, TestStep } from './plan-schema.js';

/** Gives a file's text, or undefined if there is no such file. `-` is standard input. */
export type FileReader = (file: string) => string | undefined;

/** Compiles the parts of a plan that only a run can know. The runner is handed one. */
export interface LateCompiler {
  /** Plans a test whose `$name` slots have been filled. */
  readonly planTest: (request: TestRequest, at: Place, warnings: readonly string[]) => TestStep;
  /**
   * Compiles a file that could not be read, or named, until the run reached it.
   * @param running The files whose statements led here, outermost first.
   */
  readonly compileFile: (file: string, at: Place, running: readonly string[], read: FileReader) => InputStep;
}
