import { exists } from '../model/index.js';
import { parentProcess } from './caller.js';
import type { Caller } from './caller.js';
import { JobSlots } from './job-slots.js';
import { findJobserver, withPipeAt3And4 } from './jobserver.js';
import { Processes } from './processes.js';
import type { Environment } from './processes.js';
import { Scratch } from './scratch.js';

/** Where a run's processes work: its directory, environment and temporary files. */
export class Workspace {
  readonly scratch: Scratch;
  readonly processes: Processes;
  readonly slots: JobSlots;
  /** The environment of new processes. Shell blocks and some options replace it. */
  env: Environment;

  constructor(
    readonly cwd: string,
    env: Environment,
    readonly caller: Caller = parentProcess(),
  ) {
    const { MAKEFLAGS: makeFlags } = env;
    this.env = { ...env, ...(makeFlags && { MAKEFLAGS: withPipeAt3And4(makeFlags) }) };
    this.scratch = new Scratch(cwd, env.TMPDIR && exists(cwd, env.TMPDIR) ? env.TMPDIR : '/tmp');
    this.processes = new Processes(cwd);
    this.slots = new JobSlots(makeFlags ? findJobserver(makeFlags, caller) : undefined);
  }
}
