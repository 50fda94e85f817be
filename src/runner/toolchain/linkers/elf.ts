// GNU ld, gold, lld and mold, for Linux, the BSDs and most boards.
import type { LinkerFormat } from './format.js';
import { gnuReferences } from './gnu-messages.js';
import { lldReferences } from './lld-messages.js';
import { watchFlags } from './watch.js';

export const elf: LinkerFormat = {
  condition: 'defined(__ELF__)',
  // GNU ld lists archive members only if asked twice. mold lists all that it reads, used or not, which is safe too.
  batchFlags: ['-Wl,--trace,--trace'],
  tolerantFlags: ['-Wl,--warn-unresolved-symbols'],
  watchFlags,
  mapFlags: (file) => ['-Xlinker', `-Map=${file}`],
  undefinedReferences: (messages) => [...gnuReferences(messages), ...lldReferences(messages)],
  runtime:
    /^(?:ld[-.\d].*|lib(?:c|c_nonshared|ssp_nonshared|gcc\w*|clang_rt|compiler_rt)\..*|\w?crt\w*\.o|clang_rt\.crt.*|lib[a-z]+san_preinit\.o)$/,
};
