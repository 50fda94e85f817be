// Tests that find how to turn something on, for `use` to keep: extensions, largefile and threads.
import { includeLines, probeFunction } from '../../plan/index.js';
import type { Snippet, Way } from '../../plan/index.js';
import { withoutOperand } from './family.js';
import type { Family } from './family.js';

const way = (parts: Partial<Way>): Way => ({ macros: {}, flags: [], libraries: [], ...parts });

/**
 * The macros of `use extensions`. Each means something to one system or standard and nothing to the others, so all
 * are defined.
 */
export const EXTENSION_MACROS = [
  '_ALL_SOURCE',
  '_DARWIN_C_SOURCE',
  '_GNU_SOURCE',
  '_HPUX_ALT_XOPEN_SOCKET_API',
  '_NETBSD_SOURCE',
  '_OPENBSD_SOURCE',
  '_POSIX_PTHREAD_SEMANTICS',
  '_TANDEM_SOURCE',
  '__EXTENSIONS__',
  ...['ATTRIBS', 'BFP', 'DFP', 'FUNCS', 'TYPES'].map((part) => `__STDC_WANT_IEC_60559_${part}_EXT__`),
  '__STDC_WANT_LIB_EXT2__',
  '__STDC_WANT_MATH_SPEC_FUNCS__',
];

const WIDE_OFFSET: Snippet = {
  stage: 'compile',
  context: ['compatibility', 'features'],
  body:
    includeLines(['sys/types.h']) +
    probeFunction('typedef char iffe_off_t_has_64_bits[sizeof(off_t) >= 8 ? 1 : -1];'),
};

const STARTS_THREAD: Snippet = {
  stage: 'link',
  context: ['compatibility', 'features'],
  body: `#include <pthread.h>
static void *iffe_start(void *iffe_argument) { return iffe_argument; }
int main(void) { pthread_t iffe_thread; return pthread_create(&iffe_thread, 0, iffe_start, 0) || pthread_join(iffe_thread, 0); }
`,
};

export const setupTests: Family = {
  extensions: withoutOperand('extensions', {
    summary: "Under use, defines the macros that turn on the system's extensions, such as _GNU_SOURCE.",
    example: 'use extensions',
    method: () => ({
      method: 'setup',
      feature: "the system's extensions",
      ways: [way({ macros: Object.fromEntries(EXTENSION_MACROS.map((name) => [name, '1'])) })],
      unneeded: ['_MINIX', '_POSIX_1_SOURCE', '_POSIX_SOURCE', '_XOPEN_SOURCE'],
    }),
  }),
  largefile: withoutOperand('largefile', {
    summary: 'Can file offsets have 64 bits? Under use, defines the macro that it takes, if any.',
    example: 'use largefile',
    method: () => ({
      method: 'setup',
      feature: '64-bit file offsets',
      snippet: WIDE_OFFSET,
      ways: [way({}), way({ macros: { _FILE_OFFSET_BITS: '64' } }), way({ macros: { _LARGE_FILES: '1' } })],
    }),
  }),
  threads: withoutOperand('threads', {
    summary: 'Are there POSIX threads? Under use, keeps the flag or library that they take.',
    example: 'use threads',
    autoconfNames: () => ({ autoconf: 'HAVE_PTHREAD' }),
    method: () => ({
      method: 'setup',
      feature: 'POSIX threads',
      snippet: STARTS_THREAD,
      ways: [way({ flags: ['-pthread'] }), way({}), way({ libraries: ['-lpthread'] })],
    }),
  }),
};
