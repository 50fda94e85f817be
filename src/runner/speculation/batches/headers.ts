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

async function assemble(tools: BatchTools, items: readonly Item[], known: KnownAssemblies): Promise<void> {
  const questions = items.map(({ question }) => tools.prepare(question));
  const [first] = questions;
  if (!first) return;
  // Debugging information differs with each header, and is the compiler's own writing.
  const changes = { stage: 'assembly', flags: ['-g0'], inScratch: items.length > 1 || undefined } as const;
  const built = await tools.build(first, questions.map(sourceOf), changes);
  const { passed, messages, included, product, products = [product] } = built;
  const assemblies = products.map((file) => takeFile(file).replace(/^\s*\.file\s.*/gm, ''));
  for (const [index, item] of items.entries()) {
    const { question, settle } = item;
    const assembly = passed && assemblies[index];
    if (assembly) {
      const key = question.args.without('preprocessing', ([flag = '']) => /^-[DU]/.test(flag)).key + assembly;
      const assembles =
        known.get(key) ??
        tools.compiler.ask(question).then(
          ({ passed: does }) => does,
          () => false,
        );
      known.set(key, assembles);
      if (await assembles) settle({ passed, included });
    } else if (items.length > 1) await assemble(tools, [item], known);
    else if (!passed && locatedErrors(messages).length > 0) settle({ passed, messages, included });
  }
}

/** The items have the same command. GCC's driver takes many sources only if it may name their files. */
export async function solveHeaders(
  tools: BatchTools,
  items: readonly [Item, ...Item[]],
  known: KnownAssemblies,
): Promise<void> {
  const groups = tools.compiler.runsAnywhere(items[0].question.args) ? [items] : items.map((item) => [item]);
  for (const group of groups) await assemble(tools, group, known);
}
