// Answers many questions with few starts of the compiler. The messages pick out the failures, a clean build
// confirms the rest, and whatever neither settles is split or handed back.
import type { Outcome, Question } from '../model/index.js';
import { removeFile } from '../system/index.js';
import { locatedErrors, showsPoison } from '../toolchain/index.js';
import type { Build, Built, Compiler, Dialect } from '../toolchain/index.js';
import {
  batchSource,
  librariesDrawnOn,
  LINK_TRACE_FLAG,
  probeNameAt,
  readSifting,
  unlinkedBodies,
} from './batch-source.js';

/** A question in a job. One that the job leaves unsettled is tried again, by itself. */
export interface Item {
  readonly question: Question;
  readonly key: string;
  /** An earlier batch got it as far as the linker. */
  readonly hasCompiled: boolean;
  readonly settle: (outcome: Outcome) => void;
  /** Hands it back for another batch, in which it can share its next link with new questions. */
  readonly defer?: () => void;
}

/** Something read a poisoned macro, so the job's remaining work is void. */
export class PoisonHit extends Error {}

/** Every error, at the place where the body has it, with no time spent on advice or on tidy paths. */
export const BATCH_FLAGS: Record<Dialect, readonly string[]> = {
  gcc: [
    '-fmax-errors=0',
    '-Wno-fatal-errors',
    '-ftrack-macro-expansion=0',
    '-fno-diagnostics-show-caret',
    '-fno-canonical-system-headers',
  ],
  clang: ['-ferror-limit=0', '-Wno-fatal-errors', '-fno-spell-checking'],
  unknown: [],
};

/** A few symbols most likely compile, and go straight to the linker. Among more, one usually does not. */
const MOST_UNSIFTED = 16;

const questionsOf = (items: readonly Item[]): Question[] => items.map(({ question }) => question);

export class Batch {
  /** @param shared One of the questions, with the context that all of them are compiled in. */
  constructor(
    private readonly compiler: Compiler,
    private readonly shared: Question,
  ) {}

  private async build(changes: Partial<Build>, source: string): Promise<Built> {
    const flags = [...this.shared.flags, ...(changes.flags ?? [])];
    const built = await this.compiler.build({ ...this.shared, ...changes, flags }, [source]);
    if (!built.passed && showsPoison(built.messages)) throw new PoisonHit(built.messages);
    return built;
  }

  async solve(items: readonly Item[]): Promise<void> {
    const untried = items.filter(({ hasCompiled }) => !hasCompiled);
    const expectsToCompile = this.shared.stage === 'link' && untried.length <= MOST_UNSIFTED;
    return expectsToCompile ? this.confirm(items) : this.sift(items);
  }

  private async split(items: readonly Item[]): Promise<void> {
    if (items.length < 4) return;
    const half = items.length >> 1;
    await this.solve(items.slice(0, half));
    await this.solve(items.slice(half));
  }

  /** Finds the bodies that do not compile. */
  private async sift(items: readonly Item[], mustFindOne = false): Promise<void> {
    const stage = this.shared.stage === 'preprocess' ? 'preprocess' : 'syntax';
    const { messages } = await this.build({ stage }, batchSource(this.shared, questionsOf(items), 'sift'));
    const { verdict, failed, hiding } = readSifting(messages);
    if (verdict === 'unreadable') return;
    if (verdict === 'derailed' || (mustFindOne && failed.size + hiding.size === 0)) return this.split(items);
    const rest: Item[] = [];
    items.forEach((item, index) => {
      if (hiding.has(index)) return;
      if (failed.has(index)) item.settle({ passed: false });
      // No error of the preprocessor can mask another.
      else if (stage === 'preprocess') item.settle({ passed: true });
      else rest.push(item);
    });
    return this.confirm(rest);
  }

  /** Builds the bodies as far as each would be built alone. */
  private async confirm(items: readonly Item[]): Promise<void> {
    if (items.length === 0) return;
    const { stage, compiler, libraries } = this.shared;
    const source = batchSource(this.shared, questionsOf(items), 'confirm');
    // What one body draws from a library can satisfy what another draws from a later one.
    const mayMask =
      stage === 'link' &&
      [...compiler, ...libraries].filter((word) => /^-l|\.(?:a|so)$/.test(word)).length > 1;
    const built = await this.build(mayMask ? { flags: [LINK_TRACE_FLAG], capture: 'marked' } : {}, source);
    if (!built.passed) return this.blame(items, built.messages);
    if (librariesDrawnOn(built.output ?? '').size > 1) return this.split(items);
    const measured = items.flatMap(({ question }, index) => (question.measures ? [probeNameAt(index)] : []));
    const sizes =
      measured.length > 0 ? await this.compiler.measure(this.shared, source, built, measured) : [];
    removeFile(built.product);
    for (const { question, settle } of items) {
      const output = question.measures && sizes.shift();
      if (!question.measures || output !== undefined) settle({ passed: true, output });
    }
  }

  private async blame(items: readonly Item[], messages: string): Promise<void> {
    if (locatedErrors(messages).length > 0 && unlinkedBodies(messages).size === 0)
      return this.sift(items, true);
    const unlinked = unlinkedBodies(messages);
    if (unlinked.size === 0) return this.split(items);
    for (const index of unlinked) items[index]?.settle({ passed: false, unlinked: true });
    const rest = items.filter((_, index) => !unlinked.has(index));
    if (!rest.every(({ defer }) => defer)) return this.confirm(rest);
    for (const { defer } of rest) defer?.();
  }
}
