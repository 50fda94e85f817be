// Lets probes share a batch although a header defines their answers' macros again, as generated headers often do.
// Poison would object to that mention, so an extra start asks the compiler whether anything reads the macros. That
// saves two fifths of the time of ksh's lists of math functions.
//
//     probe 1:                         #include "t.h"   BODY_1
//     probe 2:  #define _lib_a 1       #include "t.h"   BODY_2       if probe 1 was a yes
//
//     check:    #define _lib_a 1       #include "t.h"   BODY_1 BODY_2       with -Wunused-macros
//     batch:                           #include "t.h"   BODY_1 BODY_2       if the check calls _lib_a unused
import { lineDirective } from '../../../plan/index.js';
import { Definitions, isEmptyProgram } from '../../model/index.js';
import type { ContextPart } from '../../model/index.js';
import { batchSource } from './source.js';
import type { BatchTools, Item } from './tools.js';

const DEFINITIONS_FILE = 'iffe-unused';

/**
 * Whether each line of the definitions defines a new macro. The compiler calls a macro unused as soon as it is
 * undefined or defined again, so any other line could end the check's definition early, and hide a later use.
 */
export function holdsOnlyMacros(definitions: Definitions | undefined): boolean {
  let line = definitions;
  while (line?.macro !== undefined) line = line.previous;
  return line?.previous === undefined;
}

/**
 * Preprocesses a batch with the `mustBeUnused` macros defined, and gives those that anything may have read. If
 * there are none, the batch compiles the same with or without each of them.
 */
export async function macrosRead(tools: BatchTools, items: readonly [Item, ...Item[]]): Promise<string[]> {
  const names = [...tools.setup.poison.mustBeUnused];
  if (names.length === 0) return [];
  const shared = tools.prepare(items[0].question);
  const defined =
    lineDirective(1, DEFINITIONS_FILE) +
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
    [...messages.matchAll(/^iffe-unused:(\d+):.*macro .*is not used/gm)].map(([, line]) => Number(line)),
  );
  return names.filter((_, index) => !unused.has(index + 1));
}
