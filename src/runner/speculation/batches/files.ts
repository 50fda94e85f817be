// Questions that cannot share a file can still share a start of a compiler that takes many files in one process.
import { sourceOf } from '../../model/index.js';
import { removeFile } from '../../system/index.js';
import { LIST_INCLUDES, locatedErrors, splitIncludeList } from '../../toolchain/index.js';
import type { LocatedError } from '../../toolchain/index.js';
import { inHalves } from './bodies.js';
import type { BatchTools, Item } from './tools.js';

/** Each source starts and ends with this, so that the list of includes shows whose each message is. */
const MARK = '/dev/null';

export async function solveFiles(tools: BatchTools, items: readonly Item[]): Promise<void> {
  const { family, listsIncludes } = tools.setup;
  const first = items[0]?.question;
  if (!first) return;
  const mark = `#include "${MARK}"\n`;
  const sources = items.map(({ question }) => mark + sourceOf(tools.prepare(question)) + mark);
  const changes = { flags: [LIST_INCLUDES], listsIncludes: false, nameSources: family.manyFiles };
  const { passed, messages, product } = await tools.build(first, sources, changes);
  removeFile(product);
  const [before = '', ...halves] = messages.split(new RegExp(`^\\. ${MARK}\\n`, 'm'));
  if (halves.length !== 2 * items.length || locatedErrors(before).length > 0) return;
  // Errors at the very end of a file, or in generating its code, come after its second mark.
  const parts = items.map((_, index) => splitIncludeList(halves.slice(2 * index, 2 * index + 2).join('')));
  const firstFailure = passed ? items.length : parts.findIndex(({ messages: said }) => /error: /.test(said));
  const rest = items.filter(({ question, settle }, index) => {
    const { messages: said = '', included } = parts[index] ?? {};
    const isOwn = ({ file, line }: LocatedError): boolean =>
      index === firstFailure || (file === question.at.file && line === question.at.line);
    // After a failure, no file's code is generated, so only another failure counts.
    const isSettled = index < firstFailure || locatedErrors(said).some(isOwn);
    if (isSettled)
      settle({
        passed: index < firstFailure,
        messages: said,
        included: listsIncludes ? included : undefined,
      });
    return !isSettled;
  });
  if (rest.length < items.length) await solveFiles(tools, rest);
  else await inHalves(items, (half) => solveFiles(tools, half));
}
