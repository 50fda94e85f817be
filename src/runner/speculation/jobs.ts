// Groups a dry run's pending into jobs.
import { SELF_CONTAINED } from '../../plan/index.js';
import type { Question } from '../model/index.js';
import type { DryRun, PendingProbe } from './dry-run.js';
import type { Knowledge } from './knowledge.js';
import { definitionsOf, namesIn, NO_POISON, PoisonedMacros, readsFilesFirst } from './poisoned-macros.js';
import { holdsOnlyMacros } from './unused-macros.js';

export interface Job {
  readonly kind: 'identify' | 'batch' | 'headers' | 'alone';
  readonly pending: readonly PendingProbe[];
  readonly poison: PoisonedMacros;
  /** For headers: the whole group that this job is a part of. */
  readonly peers?: readonly PendingProbe[];
}

/** Larger batches gain little, and smaller ones spread over the cores. */
const LARGEST_BATCH = 400;
const MOST_HEADERS = 5;
/** With fewer headers, skipping the assembler saves less than the check of all together costs. */
const FEWEST_HEADERS = 6;
/** A batch takes two starts, as a rule; but one that links, and passes, takes one. */
const SMALLEST_GROUP = 3;

function groupBy<Value>(values: readonly Value[], keyOf: (value: Value) => unknown): Value[][] {
  const groups = new Map<unknown, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(value);
  }
  return [...groups.values()];
}

/** Splits into at least `count` even parts, none longer than `longest`. */
function divide<Value>(values: readonly Value[], count: number, longest: number): Value[][] {
  const size = Math.ceil(values.length / Math.max(count, Math.ceil(values.length / longest)));
  return Array.from({ length: Math.ceil(values.length / size) }, (_, index) =>
    values.slice(index * size, (index + 1) * size),
  );
}

/** The text that is sure to be compiled. A macro that it names is guessed, and not poisoned. */
function visibleText({ compiler, flags, context, isUsers, body }: Question): string {
  const texts = context.filter((part) => typeof part === 'string');
  const command = [...compiler, ...flags].map((word) => word.replace(/^-[DU]/, ''));
  return [...command, ...texts, isUsers ? body : ''].join(' ');
}

/** Bodies share a file by label. A link is dear, so there self-contained ones also go ahead of others' names. */
function byLabel(pending: readonly PendingProbe[]): PendingProbe[][] {
  const groups = groupBy(pending, ({ question }) => question.batch);
  const own = groups.find(
    ([first]) => first?.question.batch === SELF_CONTAINED && first.question.stage === 'link',
  );
  const names = new Set(own?.flatMap(({ question }) => question.hidden ?? []));
  const isApart = ({ question }: PendingProbe): boolean => !question.hidden?.some((name) => names.has(name));
  const host = own && groups.find((group) => group !== own && group.every(isApart));
  return host ? [[...own, ...host], ...groups.filter((group) => group !== own && group !== host)] : groups;
}

export class JobPlanner {
  constructor(
    private readonly knowledge: Knowledge,
    private readonly dryRun: Pick<DryRun, 'pending' | 'uncertain'>,
    private readonly jobs: number,
  ) {}

  private poisonFor({ question, key, uncertainCount }: PendingProbe, audits = false): PoisonedMacros {
    const { knowledge } = this;
    if (
      uncertainCount === 0 ||
      !definitionsOf(question) ||
      !knowledge.mayPoison(question, key) ||
      readsFilesFirst(question)
    )
      return NO_POISON;
    const named = namesIn(visibleText(question));
    const uncertain = this.dryRun.uncertain.slice(0, uncertainCount);
    const mentioned = (name: string): boolean => named.has(name) || knowledge.mentionedMacros.has(name);
    const audited = audits
      ? uncertain.filter((name) => mentioned(name) && !knowledge.readMacros.has(name))
      : [];
    return new PoisonedMacros(
      new Set([...uncertain.filter((name) => !mentioned(name)), ...audited]),
      new Set(audited),
    );
  }

  private alone(probe: PendingProbe): Job {
    return { kind: 'alone', pending: [probe], poison: this.poisonFor(probe) };
  }

  /** These have the same surroundings. */
  private batches(pending: readonly PendingProbe[]): Job[] {
    const last = pending.at(-1);
    if (!last) return [];
    const byView = (poison: PoisonedMacros): PendingProbe[][] =>
      groupBy(pending, ({ question }) => poison.view(definitionsOf(question)));
    let poison = this.poisonFor(last);
    // An audit costs a start, so it has to save more than one.
    if (byView(poison).length > 2 && holdsOnlyMacros(definitionsOf(last.question))) {
      const audited = this.poisonFor(last, true);
      if (byView(audited).length < byView(poison).length - 1) poison = audited;
    }
    return byView(poison)
      .flatMap(byLabel)
      .flatMap((sharing) => {
        const group = groupBy(sharing, ({ key }) => key).flatMap(([first]) => first ?? []);
        if (group.length < (last.question.stage === 'link' ? 2 : SMALLEST_GROUP))
          return group.map((probe) => this.alone(probe));
        return divide(group, 1, LARGEST_BATCH).map((part): Job => ({ kind: 'batch', pending: part, poison }));
      });
  }

  private headerBatches(pending: readonly PendingProbe[]): Job[] {
    const canBatch = ({ question }: PendingProbe): boolean => this.knowledge.batchesHeader(question);
    if (pending.length < FEWEST_HEADERS || !pending.every(canBatch))
      return pending.map((probe) => this.alone(probe));
    return divide(pending, this.jobs, MOST_HEADERS).map((part) => ({
      kind: 'headers',
      pending: part,
      poison: NO_POISON,
      peers: pending,
    }));
  }

  /** Identifying comes first, because most other jobs depend on what it finds. */
  private identification(): Job | undefined {
    const { knowledge } = this;
    for (const pending of groupBy(this.dryRun.pending, ({ question }) => knowledge.lookUpKey(question))) {
      const headers = pending.filter(({ question }) => knowledge.needsLookUp(question));
      const isNew = pending[0] && knowledge.dialectOf(pending[0].question) === undefined;
      const isWorthIt =
        headers.length >= SMALLEST_GROUP ||
        headers.filter(({ question }) => question.stage === 'preprocess').length > 1;
      if (isNew || isWorthIt)
        return {
          kind: 'identify',
          pending: headers.length > 0 ? headers : pending.slice(0, 1),
          poison: NO_POISON,
        };
    }
    return undefined;
  }

  plan(isIdentifying: boolean): Job[] {
    const { knowledge, dryRun } = this;
    const identification = isIdentifying ? undefined : this.identification();
    if (identification || isIdentifying) {
      const independent = dryRun.pending.filter(
        ({ question, uncertainCount }) =>
          question.batch === undefined &&
          (question.header === undefined || question.stage === 'compile') &&
          (uncertainCount === 0 || !definitionsOf(question)),
      );
      return [
        ...(identification ? [identification] : []),
        ...independent.map((probe): Job => ({ kind: 'alone', pending: [probe], poison: NO_POISON })),
      ];
    }
    const { predictions } = knowledge;
    // Each header gets a file of its own, so those of one command can go together whatever their contexts.
    const sharing = (probe: PendingProbe): unknown => {
      const { question, key } = probe;
      if (!knowledge.isShared(question, key)) return probe;
      return question.header === undefined
        ? predictions.surroundingsKey(question)
        : `${predictions.commandKey(question)} ${question.stage}`;
    };
    const jobs = groupBy(dryRun.pending, sharing).flatMap((pending) => {
      const [first] = pending;
      if (!first) return [];
      if (pending.length === 1) return [this.alone(first)];
      return first.question.header === undefined ? this.batches(pending) : this.headerBatches(pending);
    });
    // Batches lead to further questions, so they go first, and headers fill the gaps.
    return jobs.sort((a, b) => Number(b.kind === 'batch') - Number(a.kind === 'batch'));
  }
}
