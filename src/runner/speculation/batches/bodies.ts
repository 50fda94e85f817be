// Compiles or preprocesses the bodies of many probes in one file. For `typ pid_t,absent_t`, in outline:
//
//     probe 1:  void iffe_probe(void) { sizeof(pid_t); }
//     probe 2:  void iffe_probe(void) { sizeof(absent_t); }
//
//     batch:    #line 1 "iffe-body-0"
//               void iffe_probe_0_(void) { sizeof(pid_t); }
//               #line 1 "iffe-body-1"
//               void iffe_probe_1_(void) { sizeof(absent_t); }
//
// An error in "iffe-body-1" is a no for probe 2. One error can hide another, so the rest are a yes only once they
// compile without it. If the messages cannot be traced to bodies, each is built alone later.
import type { Question } from '../../model/index.js';
import { removeFile } from '../../system/index.js';
import type { Built } from '../../toolchain/index.js';
import { asIfAlone, batchSource, FINAL_ERROR, probeNameAt, readBodyErrors } from './source.js';
import type { BatchTools, Item } from './tools.js';

const questionsOf = (items: readonly Item[]): Question[] => items.map(({ question }) => question);

/**
 * Settles as a no each body that has an error of its own. Returns the items to build again, which are none if the
 * messages cannot be trusted.
 */
export function settleErrors(
  { setup }: BatchTools,
  items: readonly Item[],
  { messages, included }: Built,
): readonly Item[] {
  const { areTraced, sawFinalError, failed, hiding } = readBodyErrors(messages);
  const areComplete =
    items[0]?.question.stage === 'preprocess'
      ? sawFinalError
      : failed.size + hiding.size > 0 && setup.family.toldAll(messages);
  if (!areTraced || !areComplete) return [];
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
  // No error of the preprocessor can mask another.
  for (const { settle } of settleErrors(tools, items, built))
    settle({ passed: true, included: built.included });
}

export async function compileBodies(
  tools: BatchTools,
  shared: Question,
  items: readonly Item[],
): Promise<void> {
  if (items.length === 0) return;
  const source = batchSource(shared, questionsOf(items), ['', tools.setup.family.endMark]);
  const built = await tools.build(shared, [source]);
  if (!built.passed) return compileBodies(tools, shared, settleErrors(tools, items, built));
  const measured = items.flatMap(({ question }, index) => (question.measures ? [probeNameAt(index)] : []));
  const sizes = measured.length > 0 ? await tools.compiler.measure(shared, source, built, measured) : [];
  removeFile(built.product);
  for (const { question, settle } of items) {
    const output = question.measures && sizes.shift();
    if (!question.measures || output !== undefined)
      settle({ passed: true, output, included: built.included });
  }
}
