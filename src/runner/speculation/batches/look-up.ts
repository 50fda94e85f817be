// Whether headers exist, from one pass of the preprocessor.
import type { Outcome, Question } from '../../model/index.js';
import { identify } from '../../toolchain/index.js';
import type { BatchTools, Item } from './tools.js';

/** The compiler has said whether it finds the header. Where it does only matters to a depfile. */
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
    // Another command's macros could not make a header appear, but could make everything fail.
    const isSame =
      question.stage === 'preprocess' &&
      question.args.key === items[0].question.args.forStage('preprocess').key;
    if (isFound === false || (isFound && isSame)) settle(lookUpOutcome(question, isFound, fileOf(question)));
  }
}
