// Groups the pending probes of a dry run into jobs, so that they take few starts of the compiler. The files in
// batches/ show what each kind of job builds. Grouping only affects speed: a job hands back what it cannot settle.
import { NEWER_IS_ERROR } from '../../plan/index.js';
import { definitionsOf, isEmptyProgram } from '../model/index.js';
import { FEWEST_HEADERS, joinsOtherHeaders } from './batches/headers.js';
import { byDefinitions, chooseBatchPoison, choosePoison } from './choose-poison.js';
import type { DryRunFindings } from './dry-run.js';
import { byLabel, distinct, divide, groupBy } from './grouping.js';
import type { Job, PendingProbe } from './job.js';
import type { Knowledge } from './knowledge.js';

/** Clang's files are spread over the cores in jobs of about this many. A start costs as much as half of them. */
const FILES_PER_START = 24;
/** With fewer bodies than this, a compiler that takes many files in one start gets a file for each body. */
const FEWEST_BODIES_BESIDE_FILES = 16;
/** A larger job of headers would still be running when the other cores have run out of work. */
const MOST_HEADERS_PER_JOB = 24;

/** The order of jobs. Flags go early, since later commands depend on their answers. Headers fill the gaps. */
const URGENCY: readonly Job['kind'][] = [
  'identify',
  'flags',
  'look-up',
  'libraries',
  'bodies',
  'files',
  'alone',
  'headers',
];

class Planner {
  private readonly jobs: Job[] = [];
  /** The probes whose bodies go into no shared source. `planSingles` may still let them share a start. */
  private readonly single: PendingProbe[] = [];

  constructor(
    private readonly findings: DryRunFindings,
    private readonly knowledge: Knowledge,
    private readonly slots: number,
  ) {}

  private add(
    kind: Job['kind'],
    pending: readonly PendingProbe[],
    poison = choosePoison(pending, this.findings.uncertain, this.knowledge),
  ): void {
    this.jobs.push({ kind, pending, poison });
  }

  private takesManyFiles({ question, key }: PendingProbe): boolean {
    const { stage, measures, trial, context } = question;
    // Clang loses a diagnostic pragma in the later files of a start.
    const isPlain = stage === 'compile' && !measures && !trial && !context.includes(NEWER_IS_ERROR);
    const { knowledge } = this;
    return (
      isPlain && knowledge.mayBatch(question, key) && !!knowledge.toolchainOf(question)?.family?.manyFiles
    );
  }

  private joinsOthers({ question, key }: PendingProbe): boolean {
    const { knowledge } = this;
    return joinsOtherHeaders(question, knowledge.toolchainOf(question)) && knowledge.mayBatch(question, key);
  }

  /**
   * Probe after probe may ask for the same preprocessed headers, each time with one more answer defined. With those
   * answers poisoned, the first one's outcome serves them all. That saves a quarter of the time of ksh's lists of math functions.
   */
  private planRepeats(pending: readonly PendingProbe[]): void {
    const poison = chooseBatchPoison(pending, this.findings.uncertain, this.knowledge);
    for (const group of byDefinitions(pending, poison)) this.add('alone', group.slice(0, 1), poison);
  }

  /**
   * Makes batches of probes that have the same command and context.
   * @param present Empty programs that ask about libraries which seem to exist. A batch with the same command takes
   * them out of this set and answers them too, which saves 8% of the benchmark's configure step.
   */
  private planBodies(pending: readonly PendingProbe[], present: Set<PendingProbe>): void {
    const poison = chooseBatchPoison(pending, this.findings.uncertain, this.knowledge);
    for (const group of byDefinitions(pending, poison).flatMap(byLabel).map(distinct)) {
      const fewest = group.every((probe) => this.takesManyFiles(probe)) ? FEWEST_BODIES_BESIDE_FILES : 2;
      const alike = [...present].filter(({ question }) => question.args.key === group[0]?.question.args.key);
      const emptyPrograms = group[0]?.question.stage === 'link' ? alike : [];
      for (const probe of emptyPrograms) present.delete(probe);
      if (group.length + emptyPrograms.length < fewest) this.single.push(...group);
      else
        for (const part of divide(group)) this.add('bodies', [...part, ...emptyPrograms.splice(0)], poison);
    }
  }

  /** Lets single probes share a start: as separate files for Clang, and as joined headers for GCC. The rest go alone. */
  private planSingles(): void {
    const { keys } = this.knowledge;
    const kindOf = (probe: PendingProbe): Job['kind'] =>
      this.takesManyFiles(probe) ? 'files' : this.joinsOthers(probe) ? 'headers' : 'alone';
    const sharing = (probe: PendingProbe): unknown => {
      const [kind, { question }] = [kindOf(probe), probe];
      // Joined headers share the text that they start with.
      const start = kind === 'headers' ? keys.prelude(question) : '';
      return kind === 'alone' ? probe : `${keys.command(question)} ${start}`;
    };
    for (const group of groupBy(this.single, sharing)) {
      const kind = group[0] ? kindOf(group[0]) : 'alone';
      const starts =
        kind === 'files'
          ? Math.min(this.slots, Math.ceil(group.length / FILES_PER_START))
          : Math.ceil(group.length / MOST_HEADERS_PER_JOB);
      // Headers go first, because they seldom fail, and the files after a failure have to be compiled again.
      group.sort((a, b) => Number(a.question.header === undefined) - Number(b.question.header === undefined));
      if (group.length < (kind === 'headers' ? FEWEST_HEADERS : 2))
        for (const probe of group) this.add('alone', [probe]);
      else for (const part of divide(group, starts)) this.add(kind, part);
    }
  }

  /** Sorts the probes by the kind of job that could take them, and then makes the jobs of each kind. */
  plan(): Job[] {
    const { knowledge } = this;
    const bodies: PendingProbe[] = [];
    const flags: PendingProbe[] = [];
    const lookUps: PendingProbe[] = [];
    const repeats: PendingProbe[] = [];
    const absent: PendingProbe[] = [];
    const present = new Set<PendingProbe>();
    const seen = new Set<string>();
    const { pending } = this.findings;
    for (const probe of pending) {
      const { question, key } = probe;
      // The key leaves out earlier answers, so it shows a repeat only of a question that does not see them.
      if (!definitionsOf(question) && seen.has(key)) continue;
      seen.add(key);
      // A question with no body that keeps its output only reads the headers.
      if (question.capture && question.body === '' && knowledge.retriesOf(key) === 0) repeats.push(probe);
      else if (!knowledge.mayBatch(question, key)) this.single.push(probe);
      else if (question.header !== undefined)
        (knowledge.needsLookUp(question) ? lookUps : this.single).push(probe);
      else if (question.trial) flags.push(probe);
      else if (!isEmptyProgram(question)) bodies.push(probe);
      else if (knowledge.likelyAbsentLibrary(question) === undefined) present.add(probe);
      else absent.push(probe);
    }
    for (const group of groupBy(
      flags,
      ({ question }) => `${knowledge.keys.surroundings(question)} ${question.body}`,
    ))
      this.add(group.length > 1 ? 'flags' : 'alone', group);
    for (const group of groupBy(bodies, ({ question }) => knowledge.keys.surroundings(question)))
      this.planBodies(group, present);
    for (const group of groupBy(
      absent,
      ({ question }) => question.args.withLibrariesOf({ libraries: [] }).key,
    ))
      this.add('libraries', group);
    for (const group of groupBy(lookUps, ({ question }) => knowledge.keys.search(question)))
      this.add('look-up', group);
    for (const group of groupBy(repeats, ({ key }) => key)) this.planRepeats(group);
    // Single probes are built in the order in which the run will ask for them.
    const order = new Map(pending.map((probe, index) => [probe, index]));
    this.single.push(...present);
    this.single.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    this.planSingles();
    return this.jobs.sort((a, b) => URGENCY.indexOf(a.kind) - URGENCY.indexOf(b.kind));
  }
}

/** @param slots How many jobs can run at once. */
export const planJobs = (findings: DryRunFindings, knowledge: Knowledge, slots: number): Job[] =>
  new Planner(findings, knowledge, slots).plan();
