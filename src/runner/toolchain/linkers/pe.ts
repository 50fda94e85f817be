// GNU ld and lld, for MinGW and Cygwin. Neither names the function that refers to a symbol.
import type { LinkerFormat } from './format.js';
import { gnuReferences } from './gnu-messages.js';
import { lldReferences } from './lld-messages.js';

export const pe: LinkerFormat = {
  condition: 'defined(__MINGW32__) || defined(__CYGWIN__)',
  batchFlags: ['-Wl,-t,-t'],
  undefinedReferences: (messages) =>
    [...gnuReferences(messages), ...lldReferences(messages)].map((reference) => ({
      ...reference,
      symbol: reference.symbol?.replace(/^(?:_?_imp__?|__declspec\(dllimport\) )|@\d+$/g, ''),
    })),
  runtime:
    /^(?:lib(?:mingw32|mingwex|moldname|msvcr\w*|ucrt\w*|kernel32|user32|advapi32|shell32|cygwin|gcc\w*|clang_rt)\..*|crt\w*\.o|default-manifest\.o)$/,
};
