// Answers many bodies with few starts of the compiler. The messages pick out the failures, a clean build
// confirms the rest, and whatever neither settles is split or handed back.
import type { Question } from '../../model/index.js';
import { removeFile } from '../../system/index.js';
import type { Built } from '../../toolchain/index.js';
import { asIfAlone, batchSource, FINAL_ERROR, probeNameAt, readBodyErrors } from './source.js';
import type { BatchTools, Item } from './tools.js';

const questionsOf = (items: readonly Item[]): Question[] => items.map(({ question }) => question);

/** Each half is worth a batch only if it has two bodies. */
export async function inHalves(
  items: readonly Item[],
  solve: (half: readonly Item[]) => Promise<unknown>,
): Promise<void> {
  if (items.length < 4) return;
  const half = items.length >> 1;
  await solve(items.slice(0, half));
  await solve(items.slice(half));
}

/** Settles the bodies that a failed build shows not to compile, and gives the others; or undefined to split them. */
export function settleErrors(
  { setup }: BatchTools,
  items: readonly Item[],
  { messages, included }: Built,
): readonly Item[] | undefined {
  const { verdict, sawFinalError, failed, hiding } = readBodyErrors(messages);
  const isPreprocessed = items[0]?.question.stage === 'preprocess';
  if (verdict === 'unreadable') return [];
  if (verdict === 'derailed' || (!isPreprocessed && failed.size + hiding.size === 0)) return undefined;
  if (!(isPreprocessed ? sawFinalError : setup.family.toldAll(messages))) return [];
  return items.filter(({ question, settle }, index) => {
    const said = hiding.has(index) ? undefined : failed.get(index);
    if (said !== undefined)
      settle({ passed: false, isSingledOut: true, messages: asIfAlone(said.trimEnd(), question), included });
    return said === undefined && !hiding.has(index);
  });
}

export async function preprocessBodies(
  tools: BatchTools,
  shared: Question,
  items: readonly Item[],
): Promise<void> {
  const built = await tools.build(shared, [batchSource(shared, questionsOf(items), ['', FINAL_ERROR])]);
  const rest = settleErrors(tools, items, built);
  if (!rest) return inHalves(items, (half) => preprocessBodies(tools, shared, half));
  // No error of the preprocessor can mask another.
  for (const { settle } of rest) settle({ passed: true, included: built.included });
}

export async function compileBodies(
  tools: BatchTools,
  shared: Question,
  items: readonly Item[],
): Promise<void> {
  if (items.length === 0) return;
  const source = batchSource(shared, questionsOf(items), ['', tools.setup.family.endMark]);
  const built = await tools.build(shared, [source]);
  if (!built.passed) {
    const rest = settleErrors(tools, items, built);
    return rest
      ? compileBodies(tools, shared, rest)
      : inHalves(items, (half) => compileBodies(tools, shared, half));
  }
  const measured = items.flatMap(({ question }, index) => (question.measures ? [probeNameAt(index)] : []));
  const sizes = measured.length > 0 ? await tools.compiler.measure(shared, source, built, measured) : [];
  removeFile(built.product);
  for (const { question, settle } of items) {
    const output = question.measures && sizes.shift();
    if (!question.measures || output !== undefined)
      settle({ passed: true, output, included: built.included });
  }
}
