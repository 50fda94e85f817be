import { isEmptyProgram } from '../../model/index.js';
import { compileBodies, preprocessBodies } from './bodies.js';
import { SymbolBatch } from './symbols.js';
import type { BatchTools, Item } from './tools.js';

/** The items have the same surroundings, but for any empty programs at their end. */
export async function solveBodies(tools: BatchTools, all: readonly [Item, ...Item[]]): Promise<void> {
  const shared = tools.prepare(all[0].question);
  const { linker } = tools.setup;
  if (shared.stage === 'preprocess') return preprocessBodies(tools, shared, all);
  if (shared.stage === 'compile') return compileBodies(tools, shared, all);
  const emptyPrograms = all.filter(({ question }) => isEmptyProgram(question));
  const items = all.filter((item) => !emptyPrograms.includes(item));
  if (linker && shared.stage === 'link')
    await new SymbolBatch(tools, linker, shared, emptyPrograms).solve(items, true);
}
