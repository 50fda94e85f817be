// Questions that cannot share a file can still share a start of a compiler that takes many files in one process.
import { sourceOf } from '../../model/index.js';
import { removeFile } from '../../system/index.js';
import { LIST_INCLUDES, locatedErrors, splitIncludeList } from '../../toolchain/index.js';
import type { LocatedError } from '../../toolchain/index.js';
import { inHalves } from './bodies.js';
import type { BatchTools, Item } from './tools.js';

/** Each source ends with this, so that the list of includes shows where it ended, and that it was compiled at all. */
const LAST_INCLUDE = '/dev/null';

export async function solveFiles(tools: BatchTools, items: readonly Item[]): Promise<void> {
  const { family, listsIncludes } = tools.setup;
  const first = items[0]?.question;
  if (!first) return;
  const sources = items.map(
    ({ question }) => `${sourceOf(tools.prepare(question))}#include "${LAST_INCLUDE}"\n`,
  );
  const changes = { flags: [LIST_INCLUDES], listsIncludes: false, nameSources: family.manyFiles };
  const { passed, messages, product } = await tools.build(first, sources, changes);
  removeFile(product);
  const parts = messages.split(new RegExp(`^\\. ${LAST_INCLUDE}\\n`, 'm')).map(splitIncludeList);
  if (parts.length !== items.length + 1) return;
  const errorsIn = (index: number): LocatedError[] => locatedErrors(parts[index]?.messages ?? '');
  const firstFailure = parts.findIndex((_, index) => errorsIn(index).length > 0);
  // Errors in generating a file's code come after its last include too.
  const cleanCount = passed ? items.length : parts.findIndex(({ messages: said }) => /error/.test(said)) - 1;
  const rest = items.filter(({ question, settle }, index) => {
    const { messages: said, included } = parts[index] ?? {};
    const outcome = {
      passed: index < cleanCount,
      messages: said,
      included: listsIncludes ? included : undefined,
    };
    // An error at the very end of a file comes after its last include, and so seems to be the next file's.
    const isOwn = ({ file, line }: LocatedError): boolean =>
      file === question.at.file && line === question.at.line;
    const isIncludedFirst = /^In file included from (.*):(\d+):$/m.exec(said ?? '');
    const fails = errorsIn(index).some(isOwn) || (index === firstFailure && isIncludedFirst !== null);
    if (outcome.passed || fails) settle(outcome);
    return !outcome.passed && !fails;
  });
  if (rest.length < items.length) await solveFiles(tools, rest);
  else await inHalves(items, (half) => solveFiles(tools, half));
}
