// Plans the jobs at the start of a run. Batches depend on which compiler and linker these are, so the first job
// identifies the toolchain. Meanwhile the other cores take the probes that would be built alone in any case.
import { definitionsOf, isEmptyProgram } from '../model/index.js';
import { isIndependentTrial } from './batches/flags.js';
import { FEWEST_HEADERS } from './batches/headers.js';
import type { DryRunFindings } from './dry-run.js';
import { groupBy } from './grouping.js';
import type { Job, PendingProbe } from './job.js';
import type { Knowledge } from './knowledge.js';
import { NO_POISON } from './poisoned-macros.js';

/** Identifies the first unknown toolchain, if there is one, and in the same start asks which headers exist. */
function identifyingJob({ pending }: DryRunFindings, knowledge: Knowledge): Job | undefined {
  const unknown = pending.filter(({ question }) => !knowledge.toolchainOf(question));
  // A flag that turns out to be refused would leave the toolchain unidentified for the whole run.
  const headers = unknown.filter(
    ({ question, trials }) => question.header !== undefined && trials.length === 0,
  );
  const [group = unknown.slice(0, 1)] = groupBy(headers, ({ question }) => knowledge.keys.search(question));
  return group.length === 0 ? undefined : { kind: 'identify', pending: group, poison: NO_POISON };
}

/** Whether a probe can be built before the toolchain is known: it needs no poison, and would share no source. */
const canStartEarly = ({ question, uncertainCount }: PendingProbe): boolean =>
  question.batch === undefined &&
  !isEmptyProgram(question) &&
  !isIndependentTrial(question) &&
  (question.header === undefined || question.stage === 'compile') &&
  (uncertainCount === 0 || !definitionsOf(question));

function earlyJobs({ pending }: DryRunFindings): Job[] {
  const early = pending.filter(canStartEarly);
  const nonHeaders = early.filter(({ question }) => question.header === undefined);
  // A long list of headers waits for its batch, in which one header more costs next to nothing.
  const chosen = early.length - nonHeaders.length > 2 * FEWEST_HEADERS ? nonHeaders : early;
  return chosen.map((probe) => ({ kind: 'alone', pending: [probe], poison: NO_POISON }));
}

/** Undefined once every pending probe's toolchain is known. From then on, planner.ts makes the jobs. */
export function planFirstJobs(
  findings: DryRunFindings,
  knowledge: Knowledge,
  isIdentifying: boolean,
): Job[] | undefined {
  if (isIdentifying) return earlyJobs(findings);
  const first = identifyingJob(findings, knowledge);
  return first && [first, ...earlyJobs(findings)];
}
