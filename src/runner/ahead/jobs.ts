// Groups a rehearsal's wishes into jobs.
import { SELF_CONTAINED } from '../../codegen/index.js';
import type { Question } from '../question.js';
import { holdsOnlyMacros } from './audit.js';
import type { Knowledge } from './knowledge.js';
import type { Rehearsal, Wish } from './rehearsal.js';
import { definitionsOf, namesIn, NO_VEIL, readsFilesFirst, Veil } from './veil.js';

export interface Job {
  readonly kind: 'survey' | 'batch' | 'headers' | 'alone';
  readonly wishes: readonly Wish[];
  readonly veil: Veil;
  /** For headers: the whole group that this job is a part of. */
  readonly peers?: readonly Wish[];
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

/** The text that is sure to be compiled. A macro that it names is guessed, and not veiled. */
function visibleText({ compiler, flags, context, isUsers, body }: Question): string {
  const texts = context.filter((part) => typeof part === 'string');
  const command = [...compiler, ...flags].map((word) => word.replace(/^-[DU]/, ''));
  return [...command, ...texts, isUsers ? body : ''].join(' ');
}

/** Bodies share a file by label. A link is dear, so there self-contained ones also go ahead of others' names. */
function byLabel(wishes: readonly Wish[]): Wish[][] {
  const groups = groupBy(wishes, ({ question }) => question.batch);
  const own = groups.find(
    ([first]) => first?.question.batch === SELF_CONTAINED && first.question.stage === 'link',
  );
  const names = new Set(own?.flatMap(({ question }) => question.hidden ?? []));
  const isApart = ({ question }: Wish): boolean => !question.hidden?.some((name) => names.has(name));
  const host = own && groups.find((group) => group !== own && group.every(isApart));
  return host ? [[...own, ...host], ...groups.filter((group) => group !== own && group !== host)] : groups;
}

export class JobPlanner {
  constructor(
    private readonly knowledge: Knowledge,
    private readonly rehearsal: Pick<Rehearsal, 'wishes' | 'uncertain'>,
    private readonly jobs: number,
  ) {}

  private veilFor({ question, key, uncertainCount }: Wish, audits = false): Veil {
    const { knowledge } = this;
    if (
      uncertainCount === 0 ||
      !definitionsOf(question) ||
      !knowledge.mayVeil(question, key) ||
      readsFilesFirst(question)
    )
      return NO_VEIL;
    const named = namesIn(visibleText(question));
    const uncertain = this.rehearsal.uncertain.slice(0, uncertainCount);
    const mentioned = (name: string): boolean => named.has(name) || knowledge.mentionedMacros.has(name);
    const audited = audits
      ? uncertain.filter((name) => mentioned(name) && !knowledge.readMacros.has(name))
      : [];
    return new Veil(new Set([...uncertain.filter((name) => !mentioned(name)), ...audited]), new Set(audited));
  }

  private alone(wish: Wish): Job {
    return { kind: 'alone', wishes: [wish], veil: this.veilFor(wish) };
  }

  /** These have the same surroundings. */
  private batches(wishes: readonly Wish[]): Job[] {
    const last = wishes.at(-1);
    if (!last) return [];
    const byView = (veil: Veil): Wish[][] =>
      groupBy(wishes, ({ question }) => veil.view(definitionsOf(question)));
    let veil = this.veilFor(last);
    // An audit costs a start, so it has to save more than one.
    if (byView(veil).length > 2 && holdsOnlyMacros(definitionsOf(last.question))) {
      const audited = this.veilFor(last, true);
      if (byView(audited).length < byView(veil).length - 1) veil = audited;
    }
    return byView(veil)
      .flatMap(byLabel)
      .flatMap((sharing) => {
        const group = groupBy(sharing, ({ key }) => key).flatMap(([first]) => first ?? []);
        if (group.length < (last.question.stage === 'link' ? 2 : SMALLEST_GROUP))
          return group.map((wish) => this.alone(wish));
        return divide(group, 1, LARGEST_BATCH).map((part): Job => ({ kind: 'batch', wishes: part, veil }));
      });
  }

  private headerBatches(wishes: readonly Wish[]): Job[] {
    const canBatch = ({ question }: Wish): boolean => this.knowledge.batchesHeader(question);
    if (wishes.length < FEWEST_HEADERS || !wishes.every(canBatch))
      return wishes.map((wish) => this.alone(wish));
    return divide(wishes, this.jobs, MOST_HEADERS).map((part) => ({
      kind: 'headers',
      wishes: part,
      veil: NO_VEIL,
      peers: wishes,
    }));
  }

  /** A survey comes first, because most other jobs depend on what it finds. */
  private survey(): Job | undefined {
    const { knowledge } = this;
    for (const wishes of groupBy(this.rehearsal.wishes, ({ question }) => knowledge.surveyKey(question))) {
      const headers = wishes.filter(({ question }) => knowledge.needsLookUp(question));
      const isNew = wishes[0] && knowledge.dialectOf(wishes[0].question) === undefined;
      const isWorthIt =
        headers.length >= SMALLEST_GROUP ||
        headers.filter(({ question }) => question.stage === 'preprocess').length > 1;
      if (isNew || isWorthIt)
        return { kind: 'survey', wishes: headers.length > 0 ? headers : wishes.slice(0, 1), veil: NO_VEIL };
    }
    return undefined;
  }

  plan(isSurveying: boolean): Job[] {
    const { knowledge, rehearsal } = this;
    const survey = isSurveying ? undefined : this.survey();
    if (survey || isSurveying) {
      const independent = rehearsal.wishes.filter(
        ({ question, uncertainCount }) =>
          question.batch === undefined &&
          (question.header === undefined || question.stage === 'compile') &&
          (uncertainCount === 0 || !definitionsOf(question)),
      );
      return [
        ...(survey ? [survey] : []),
        ...independent.map((wish): Job => ({ kind: 'alone', wishes: [wish], veil: NO_VEIL })),
      ];
    }
    const { forecasts } = knowledge;
    // Each header gets a file of its own, so those of one command can go together whatever their contexts.
    const sharing = (wish: Wish): unknown => {
      const { question, key } = wish;
      if (!knowledge.isShared(question, key)) return wish;
      return question.header === undefined
        ? forecasts.surroundingsKey(question)
        : `${forecasts.commandKey(question)} ${question.stage}`;
    };
    const jobs = groupBy(rehearsal.wishes, sharing).flatMap((wishes) => {
      const [first] = wishes;
      if (!first) return [];
      if (wishes.length === 1) return [this.alone(first)];
      return first.question.header === undefined ? this.batches(wishes) : this.headerBatches(wishes);
    });
    // Batches lead to further questions, so they go first, and headers fill the gaps.
    return jobs.sort((a, b) => Number(b.kind === 'batch') - Number(a.kind === 'batch'));
  }
}
