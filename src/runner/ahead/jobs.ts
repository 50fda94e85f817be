// Groups a rehearsal's wishes into jobs.
import type { Question } from '../question.js';
import { holdsOnlyMacros } from './audit.js';
import type { Knowledge } from './knowledge.js';
import type { Rehearsal, Wish } from './rehearsal.js';
import { definitionsOf, namesIn, NO_VEIL, readsFilesFirst, Veil } from './veil.js';

export interface Job {
  readonly kind: 'survey' | 'batch' | 'headers' | 'alone';
  readonly wishes: readonly Wish[];
  readonly veil: Veil;
}

/** Larger batches gain little, and smaller ones spread over the cores. */
const LARGEST_BATCH = 400;
const MOST_HEADERS = 16;
/** With fewer headers, skipping the assembler saves less than the check of all together costs. */
const FEWEST_HEADERS = 5;
/** A batch takes two starts, as a rule. */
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
  return [
    ...compiler,
    ...flags.map((flag) => flag.replace(/^-[DU]/, '')),
    ...compiler.map((word) => word.slice(2)),
    ...texts,
    isUsers ? body : '',
  ].join(' ');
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
    return byView(veil).flatMap((sameView) => {
      const group = groupBy(sameView, ({ key }) => key).flatMap(([first]) => first ?? []);
      if (group.length < SMALLEST_GROUP) return group.map((wish) => this.alone(wish));
      return divide(group, 1, LARGEST_BATCH).map((part): Job => ({ kind: 'batch', wishes: part, veil }));
    });
  }

  private headerBatches(wishes: readonly Wish[]): Job[] {
    if (wishes.length < FEWEST_HEADERS * this.jobs) return wishes.map((wish) => this.alone(wish));
    return divide(wishes, this.jobs, MOST_HEADERS).map((part) => ({
      kind: 'headers',
      wishes: part,
      veil: NO_VEIL,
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

  /** In the order that the run will need them. */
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
    const sharing = (wish: Wish): unknown =>
      knowledge.isShared(wish.question, wish.key) ? knowledge.forecasts.surroundingsKey(wish.question) : wish;
    return groupBy(rehearsal.wishes, sharing).flatMap((wishes) => {
      const [first] = wishes;
      if (!first) return [];
      if (wishes.length === 1) return [this.alone(first)];
      return first.question.header === undefined ? this.batches(wishes) : this.headerBatches(wishes);
    });
  }
}
