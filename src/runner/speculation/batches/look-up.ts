// Asks whether many headers exist, in one pass of the preprocessor.
//
//     probes:   #include <a.h>          and          #include <b.h>
//
//     batch:    #if __has_include(<a.h>)
//               iffe_found_0
//               #endif                               and likewise for <b.h>
import type { Outcome, Question } from '../../model/index.js';
import { identify } from '../../toolchain/index.js';
import type { BatchTools, Item } from './tools.js';

/**
 * The outcome for a header that the compiler has found or not. `file` is its likely path, which only a depfile
 * needs.
 */
export function lookUpOutcome({ header }: Question, isFound: boolean, file: string | undefined): Outcome {
  if (isFound) return { passed: true, included: file === undefined ? undefined : [file] };
  const messages = `${header}: No such file or directory in the compiler's include path\n`;
  return { passed: false, isSingledOut: true, messages, included: [] };
}

/** Settles the headers that are absent, and those that only have to exist. */
export async function lookUpHeaders(
  { compiler }: BatchTools,
  items: readonly [Item, ...Item[]],
  fileOf: (question: Question) => string | undefined,
): Promise<void> {
  const { found } = await identify(
    compiler,
    items[0].question,
    items.flatMap(({ question }) => question.header ?? []),
  );
  for (const { question, settle } of items) {
    const isFound = found.get(question.header ?? '');
    // An absent header is absent under any `-D` flags. A yes needs the same flags, since a bad `-D` makes everything
    // fail.
    const isSame =
      question.stage === 'preprocess' &&
      question.args.key === items[0].question.args.forStage('preprocess').key;
    if (isFound === false || (isFound && isSame)) settle(lookUpOutcome(question, isFound, fileOf(question)));
  }
}
