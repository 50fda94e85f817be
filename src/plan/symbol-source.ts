// The C that asks the linker for a symbol. It is here because the runner builds `undefinedSymbolSnippet` to check the
// linker, and that must have the same form as the probes.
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

/**
 * Declares a function with a prototype that clashes with any header's, so it compiles only if none declares the name.
 */
export const oddPrototype = (name: string): string =>
  `struct iffe_tag;\n_BEGIN_EXTERNS_ extern struct iffe_tag *${name}(struct iffe_tag *); _END_EXTERNS_\n`;

/** The batch label of bodies that declare the function they ask about, and nothing else but names of their own. */
export const NEW_FUNCTION = 'new-function';

/** Links only where the linker lets undefined symbols through, which would make every `lib` a yes. */
export const undefinedSymbolSnippet: Snippet = symbolSnippet(
  'iffe_undefined_symbol',
  'link',
  oddPrototype('iffe_undefined_symbol') + reference('iffe_undefined_symbol'),
  NEW_FUNCTION,
);

/**
 * glibc has stubs, functions that link but always fail, and lists them in gnu/stubs.h. For a stub, this replaces the
 * body with one that cannot link.
 */
export const unlessStub = (name: string, body: string): string =>
  '#if !defined(__GLIBC__) && defined(__linux__) && defined(__has_include)\n#if __has_include(<gnu/stubs.h>)\n#include <gnu/stubs.h>\n#endif\n#endif\n' +
  `#if defined(__stub_${name}) || defined(__stub___${name})\n` +
  `void iffe_probe_finds_only_a_stub(void);\n${reference('iffe_probe_finds_only_a_stub')}#else\n${body}#endif\n`;
