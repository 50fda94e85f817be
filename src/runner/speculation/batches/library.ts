import { missingLibraries } from '../../toolchain/index.js';
import type { BatchTools, Item } from './tools.js';

/** A linker misses a library before it reads any object, so a link with no source shows that at a tenth of the cost. */
export async function solveAbsentLibrary(
  tools: BatchTools,
  item: Item,
  library: string | undefined,
): Promise<void> {
  const { passed, messages } = await tools.compiler
    .build(item.question, [])
    .catch(() => ({ passed: true, messages: '' }));
  if (passed || !missingLibraries(messages).includes(library ?? '')) return tools.solveAlone(item);
  item.settle({ passed, unlinked: true, isSingledOut: true, messages, included: [] });
}
