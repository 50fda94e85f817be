// Headers can clash or mend each other, so each is compiled alone. But most give the very same assembly, which
// then has to be assembled only once.
import { needsBitcode, sourceOf } from '../../model/index.js';
import type { Question } from '../../model/index.js';
import { takeFile } from '../../system/index.js';
import { locatedErrors } from '../../toolchain/index.js';
import type { Toolchain } from '../../toolchain/index.js';
import type { BatchTools, Item } from './tools.js';

/** Whether each text of assembly is known to assemble, by the command and the text. */
export type KnownAssemblies = Map<string, Promise<boolean>>;

export const skipsAssembler = (
  { header, stage, args }: Question,
  toolchain: Toolchain | undefined,
): boolean =>
  header !== undefined &&
  stage === 'compile' &&
  !!toolchain?.family?.startsAssembler &&
  !args.has(needsBitcode);

export async function solveHeader(
  tools: BatchTools,
  { question, settle }: Item,
  known: KnownAssemblies,
): Promise<void> {
  const source = sourceOf(tools.prepare(question));
  // Debugging information differs with each header, and is the compiler's own writing.
  const { passed, messages, included, product } = await tools.build(question, [source], {
    stage: 'assembly',
    flags: ['-g0'],
  });
  const assembly = takeFile(product).replace(/^\s*\.file\s.*/gm, '');
  if (!passed) {
    if (locatedErrors(messages).length > 0) settle({ passed, messages, included });
    return;
  }
  const key = question.args.key + assembly;
  const assembles =
    known.get(key) ??
    tools.compiler.ask(question).then(
      ({ passed: does }) => does,
      () => false,
    );
  known.set(key, assembles);
  if (await assembles) settle({ passed, included });
}
