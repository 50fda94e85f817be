// wasm-ld, for WASI. Emscripten resolves symbols after its linker, and is left out.
import type { LinkerFormat } from './format.js';
import { lldReferences } from './lld-messages.js';

export const wasm: LinkerFormat = {
  condition: 'defined(__wasm__) && !defined(__EMSCRIPTEN__)',
  batchFlags: ['-Wl,-t,--error-limit=0'],
  undefinedReferences: lldReferences,
  runtime: /^(?:lib(?:c|clang_rt)\..*|crt[\w-]*\.o)$/,
};
