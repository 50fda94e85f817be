// The C that asks the linker for a symbol. The runner's control has to be made as the probes are.
import { PRELUDE, probeFunction, SELF_CONTAINED } from './c-source.js';
import type { Snippet, Stage } from './snippet-schema.js';

export function symbolSnippet(
  name: string,
  stage: Stage,
  body: string,
  batch: string = SELF_CONTAINED,
): Snippet {
  return { stage, context: [...PRELUDE, 'definitions', 'hidden', 'headers'], hidden: [name], body, batch };
}

/** The store to a volatile object keeps the reference alive under any optimisation. */
export const reference = (name: string): string =>
  `void *volatile iffe_probe_address;\n${probeFunction(`iffe_probe_address = (void *)&${name};`)}`;

/** Clashes with any declaration that a header may have. */
export const oddPrototype = (name: string): string =>
  `struct iffe_tag;\n_BEGIN_EXTERNS_ extern struct iffe_tag *${name}(struct iffe_tag *); _END_EXTERNS_\n`;

/** Links only where the linker lets undefined symbols through, which would make every `lib` a yes. */
export const undefinedSymbolSnippet: Snippet = symbolSnippet(
  'iffe_undefined_symbol',
  'link',
  oddPrototype('iffe_undefined_symbol') + reference('iffe_undefined_symbol'),
  'new-function',
);
