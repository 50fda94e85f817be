// Asks in one link about all the libraries that seem to be absent.
//
//     probes:   cc empty.c -lsocket          cc empty.c -lkvm -lm
//     batch:    cc empty.c -lsocket -lkvm
//
// "cannot find -lkvm" is a no for the second probe. This never gives a yes.
import { EMPTY_PROGRAM } from '../../../plan/index.js';
import type { Question } from '../../model/index.js';
import { missingLibraries } from '../../toolchain/index.js';
import type { BatchTools, Item } from './tools.js';

/** @param absentIn Gives the library of a question that seems to be absent. The items have the same flags. */
export async function lookUpLibraries(
  tools: BatchTools,
  items: readonly [Item, ...Item[]],
  absentIn: (question: Question) => string | undefined,
): Promise<void> {
  const [{ question: first }] = items;
  const libraries = new Set(items.flatMap(({ question }) => absentIn(question) ?? []));
  const args = first.args.withLibrariesOf({ libraries: [...libraries] });
  const lines = (await tools.build(first, [EMPTY_PROGRAM.body], { args })).messages.split('\n');
  for (const { question, settle } of items) {
    const line = lines.find((each) => missingLibraries(each)[0] === (absentIn(question) ?? ''));
    if (line)
      settle({ passed: false, unlinked: true, isSingledOut: true, messages: `${line}\n`, included: [] });
  }
}
