import type { LateCompiler, Setting } from '../../plan/index.js';
import type { ProbeReport, ReportRequest } from '../output/index.js';
import type { Caller, Environment, RunFiles } from '../system/index.js';

export interface RunOptions {
  readonly cwd: string;
  readonly env: Environment;
  /** Left out, it is taken from the parent process. */
  readonly caller?: Caller;
  /** The run stages its last header here. The caller adds its own outputs, and commits them. */
  readonly files: RunFiles;
  readonly lateCompiler: LateCompiler;
  /** These win over the plan's options, and over its `set` steps. */
  readonly overrides: readonly Setting[];
  /** How many compilers may run at once. */
  readonly jobs: number;
  /** One probe at a time, each compiled by itself. */
  readonly sequential: boolean;
  readonly unchangedHeader: 'touch' | 'leave';
  /** Asked only once a run is slow, because finding out loads Node's streams. */
  readonly showsProgress?: () => boolean;
  readonly findsDependencies: boolean;
  readonly writeOutput: (text: string) => void;
  readonly writeError: (text: string) => void;
  /** `take` is called once, whether or not the run fails. */
  readonly report?: ReportRequest & {
    readonly take: (probes: readonly ProbeReport[], error: string | undefined) => void;
  };
  /** The run is for a configure script, which writes the outputs itself. Its values go to this file, and its log beside it. */
  readonly valuesFile?: string;
  readonly signal?: AbortSignal;
}
