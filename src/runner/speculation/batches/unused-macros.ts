// Poison objects to any mention of a macro, but generated headers often just define an answer's macro again.
// The compiler's own record of unused macros tells that from reading one.
import { lineDirective } from '../../../plan/index.js';
import { Definitions, isEmptyProgram } from '../../model/index.js';
import type { ContextPart } from '../../model/index.js';
import { batchSource } from './source.js';
import type { BatchTools, Item } from './tools.js';

const AUDITED = 'iffe-audited';

/** Whether every line only defines a macro. Other lines could undo a definition between the audit's and its use. */
export function holdsOnlyMacros(definitions: Definitions | undefined): boolean {
  let line = definitions;
  while (line?.macro !== undefined) line = line.previous;
  return line?.previous === undefined;
}

/**
 * Preprocesses a batch with its audited macros defined, and gives those that anything may have read. If there are
 * none, the batch compiles the same with or without each of them.
 */
export async function macrosRead(tools: BatchTools, items: readonly [Item, ...Item[]]): Promise<string[]> {
  const names = [...tools.setup.poison.audited];
  if (names.length === 0) return [];
  const shared = tools.prepare(items[0].question);
  const defined =
    lineDirective(1, AUDITED) +
    names.map((name) => `#define ${name} 1\n`).join('') +
    lineDirective(1, 'iffe-frame');
  const context = shared.context.flatMap((part): ContextPart[] =>
    part instanceof Definitions ? [defined, part] : [part],
  );
  const questions = items.map(({ question }) => question).filter((question) => !isEmptyProgram(question));
  const source = batchSource({ ...shared, context }, questions, ['', '']);
  const flags = ['-Wunused-macros', '-Wno-error'];
  const { messages } = await tools.compiler.build(
    {
      ...shared,
      args: shared.args.withVerbatim([...tools.setup.family.batchFlags, ...flags]),
      stage: 'preprocess',
      isUsers: true,
    },
    [source],
  );
  // After a fatal error, macros go unused only because the rest of the file was never read.
  if (/fatal error|too many errors|compilation terminated/.test(messages)) return [...names];
  const unused = new Set(
    [...messages.matchAll(/^iffe-audited:(\d+):.*macro .*is not used/gm)].map(([, line]) => Number(line)),
  );
  return names.filter((_, index) => !unused.has(index + 1));
}
