// Groups a dry run's pending probes into jobs.
import { definitionsOf, isEmptyProgram } from '../model/index.js';
import { isIndependentTrial } from './batches/flags.js';
import { FEWEST_HEADERS, joinsOtherHeaders } from './batches/headers.js';
import { holdsOnlyMacros } from './batches/unused-macros.js';
import { choosePoison } from './choose-poison.js';
import type { DryRunFindings } from './dry-run.js';
import { Glance } from './glance.js';
import { byLabel, distinct, divide, groupBy } from './grouping.js';
import type { Job, PendingProbe } from './job.js';
import type { Knowledge } from './knowledge.js';
import { NO_POISON } from './poisoned-macros.js';
import type { PoisonedMacros } from './poisoned-macros.js';
import { pairRivals } from './rivals.js';

/** A start of Clang costs as much as about this many files in it. */
const FEWEST_FILES_PER_START = 12;
/** Fewer bodies than this go as files of their own, where one start can take many files. */
const FEWEST_BODIES_BESIDE_FILES = 16;
/** More would leave a core idle at the end. */
const MOST_HEADERS_PER_JOB = 24;

/** Those whose answers decide the commands of others go first, and headers fill the gaps. */
const URGENCY: readonly Job['kind'][] = [
  'identify',
  'flags',
  'look-up',
  'bodies',
  'files',
  'alone',
  'headers',
];

const byView = (pending: readonly PendingProbe[], poison: PoisonedMacros): PendingProbe[][] =>
  groupBy(pending, ({ question }) => poison.view(definitionsOf(question)));

class Planner {
  private readonly jobs: Job[] = [];
  /** Those that share no file with another. */
  private readonly single: PendingProbe[] = [];

  constructor(
    private readonly findings: DryRunFindings,
    private readonly knowledge: Knowledge,
    private readonly slots: number,
  ) {}

  private poisonFor(pending: readonly PendingProbe[], audits = false): PoisonedMacros {
    return choosePoison(pending, this.findings.uncertain, this.knowledge, audits);
  }

  private add(kind: Job['kind'], pending: readonly PendingProbe[], poison = this.poisonFor(pending)): void {
    this.jobs.push({ kind, pending, poison });
  }

  private takesManyFiles({ question, key }: PendingProbe): boolean {
    const isPlain = question.stage === 'compile' && !question.measures && !question.trial;
    const { knowledge } = this;
    return (
      isPlain && knowledge.isShared(question, key) && !!knowledge.toolchainOf(question)?.family?.manyFiles
    );
  }

  private joinsOthers({ question, key }: PendingProbe): boolean {
    const { knowledge } = this;
    return joinsOtherHeaders(question, knowledge.toolchainOf(question)) && knowledge.isShared(question, key);
  }

  /** The poison under which the fewest of them differ in their definitions. */
  private joiningPoison(pending: readonly PendingProbe[]): PoisonedMacros {
    const last = pending.at(-1)?.question;
    const plain = this.poisonFor(pending);
    const views = byView(pending, plain).length;
    // Reading the record of unused macros costs a start, so it has to save more than one.
    if (!last || views <= 2 || !holdsOnlyMacros(definitionsOf(last))) return plain;
    const audited = this.poisonFor(pending, true);
    return byView(pending, audited).length < views - 1 ? audited : plain;
  }

  /** The same look at some headers, from one probe after another. */
  private planRepeats(pending: readonly PendingProbe[]): void {
    const poison = this.joiningPoison(pending);
    for (const group of byView(pending, poison)) this.add('alone', group.slice(0, 1), poison);
  }

  /** @param libraries Empty programs, which a link of other bodies with the same command answers too. */
  private planBodies(pending: readonly PendingProbe[], libraries: Set<PendingProbe>): void {
    const last = pending.at(-1)?.question;
    const poison = this.joiningPoison(pending);
    for (const group of byView(pending, poison).flatMap(byLabel).map(distinct)) {
      const riders = [...libraries].filter(
        ({ question }) => last?.stage === 'link' && question.args.key === last.args.key,
      );
      for (const rider of riders) libraries.delete(rider);
      const fewest = group.every((probe) => this.takesManyFiles(probe)) ? FEWEST_BODIES_BESIDE_FILES : 2;
      if (group.length + riders.length < fewest) this.single.push(...group);
      else for (const part of divide(group, 1)) this.add('bodies', [...part, ...riders.splice(0)], poison);
    }
  }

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
          ? Math.min(this.slots, Math.ceil(group.length / (2 * FEWEST_FILES_PER_START)))
          : Math.ceil(group.length / MOST_HEADERS_PER_JOB);
      // A failure leaves the files after it to be compiled again, and headers seldom fail.
      group.sort((a, b) => Number(a.question.header === undefined) - Number(b.question.header === undefined));
      if (group.length < (kind === 'headers' ? FEWEST_HEADERS : 2))
        for (const probe of group) this.add('alone', [probe]);
      else for (const part of divide(group, starts)) this.add(kind, part);
    }
  }

  plan(): Job[] {
    const { knowledge } = this;
    const bodies: PendingProbe[] = [];
    const flags: PendingProbe[] = [];
    const lookUps: PendingProbe[] = [];
    const repeats: PendingProbe[] = [];
    const libraries = new Set<PendingProbe>();
    const seen = new Set<string>();
    const pending = pairRivals(this.findings.pending, (question) => !!knowledge.toolchainOf(question)?.isC);
    for (const probe of pending) {
      const { question, key } = probe;
      if (!definitionsOf(question) && seen.has(key)) continue;
      seen.add(key);
      if (question.capture && question.body === '' && knowledge.retriesOf(key) === 0) repeats.push(probe);
      else if (!knowledge.isShared(question, key)) this.single.push(probe);
      else if (question.header !== undefined)
        (knowledge.needsLookUp(question) ? lookUps : this.single).push(probe);
      else if (question.trial) flags.push(probe);
      else if (!isEmptyProgram(question)) bodies.push(probe);
      else if (knowledge.likelyAbsentLibrary(question) === undefined) libraries.add(probe);
      else this.single.push(probe);
    }
    for (const group of groupBy(
      flags,
      ({ question }) => `${knowledge.keys.surroundings(question)} ${question.body}`,
    ))
      this.add(group.length > 1 ? 'flags' : 'alone', group);
    for (const group of groupBy(bodies, ({ question }) => knowledge.keys.surroundings(question)))
      this.planBodies(group, libraries);
    for (const group of groupBy(lookUps, ({ question }) => knowledge.keys.search(question)))
      this.add('look-up', group);
    for (const group of groupBy(repeats, ({ key }) => key)) this.planRepeats(group);
    const order = new Map(pending.map((probe, index) => [probe, index]));
    this.single.push(...libraries);
    this.single.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    this.planSingles();
    return this.jobs.sort((a, b) => URGENCY.indexOf(a.kind) - URGENCY.indexOf(b.kind));
  }
}

/** A look at a toolchain that is not yet known. It takes along the headers that are sought in the same places. */
function identification({ pending }: DryRunFindings, knowledge: Knowledge): Job | undefined {
  const unknown = pending.filter(({ question }) => !knowledge.toolchainOf(question));
  const headers = unknown.filter(({ question }) => question.header !== undefined);
  const [group = unknown.slice(0, 1)] = groupBy(headers, ({ question }) => knowledge.keys.search(question));
  if (group.length === 0) return undefined;
  const glance = new Glance(unknown.map(({ question }) => question));
  return { kind: 'identify', pending: group, poison: NO_POISON, glance };
}

/** No identification could make it cheaper or spare it. */
const standsAlone = ({ question, uncertainCount }: PendingProbe, hasLinkToJoin: boolean): boolean =>
  question.batch === undefined &&
  !(isEmptyProgram(question) && hasLinkToJoin) &&
  !isIndependentTrial(question) &&
  (question.header === undefined || question.stage === 'compile') &&
  (uncertainCount === 0 || !definitionsOf(question));

export function planJobs(
  findings: DryRunFindings,
  knowledge: Knowledge,
  slots: number,
  isIdentifying: boolean,
): Job[] {
  const first = isIdentifying ? undefined : identification(findings, knowledge);
  if (!first && !isIdentifying) return new Planner(findings, knowledge, slots).plan();
  const hasLinkToJoin = findings.pending.some(({ question }) => question.stage === 'link' && question.batch);
  const alone = findings.hasGuessedReply
    ? []
    : findings.pending.filter((probe) => standsAlone(probe, hasLinkToJoin));
  const others = alone.filter(({ question }) => question.header === undefined);
  // Of a long list of headers, one more costs next to nothing.
  const meanwhile = alone.length - others.length > 2 * FEWEST_HEADERS ? others : alone;
  return [
    ...(first ? [first] : []),
    ...meanwhile.map((probe): Job => ({ kind: 'alone', pending: [probe], poison: NO_POISON })),
  ];
}
