// Compiles probes that cannot share a file in one start of Clang, which can take many files in one process.
//
//     probes:   clang -c a.c                     clang -c b.c
//
//     batch:    clang -H -c -Xclang a.c b.c      where each file is     #include "/dev/null"
//                                                                       THE PROBE'S SOURCE
//                                                                       #include "/dev/null"
//
// `-H` prints each include among the messages, so the two marks show which file a message belongs to.
import { sourceOf } from '../../model/index.js';
import { removeFile } from '../../system/index.js';
import { LIST_INCLUDES, locatedErrors, splitIncludeList } from '../../toolchain/index.js';
import type { LocatedError } from '../../toolchain/index.js';
import type { BatchTools, Item } from './tools.js';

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
    // After the first failure Clang generates no code, so a later file can be settled as a no, but not as a yes.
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
}
