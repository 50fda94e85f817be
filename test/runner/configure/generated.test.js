// Generated configure steps give the same bytes whether or not probes are batched.
import test from 'ava';
import fc from 'fast-check';
import { configure } from '../../support/configure.js';
import { needing } from '../../support/sandbox.js';

const TESTS = [
  'use flag -Wall -Wabsent -Wformat-security -std=gnu99',
  'use flag -Werror -Wno-unused -fabsent -DWIDE',
  'use ldflag -Wl,-z,absent -Wl,-z,now',
  'use lib cos,absent_one - - -labsent - -lm',
  'use hdr mine - - -Iinc',
  'use extensions',
  'use threads',
  'lib sin,strlen',
  'replace absent_two,floor',
  'decl memrchr,strlen,absent_one,WIDE string.h',
  'decl mine mine.h',
  'mac _LIB_m,_GNU_SOURCE',
  'align mine_t mine.h',
  'os linux',
  'cpu s390',
  'tst clean compile{ static int unused; }end',
];

const statement = fc.oneof(
  fc.constantFrom(...TESTS),
  fc.tuple(...Array(3).fill(fc.constantFrom(...TESTS))).map(([a, b, c]) => `if ${a}\n${b}\nelse ${c}\nendif`),
);
const MINE = '#ifdef WIDE\ntypedef int mine_t;\n#else\ntypedef char mine_t;\n#endif\nint mine(void);\n';

for (const [seed, cc] of ['gcc', 'clang'].entries()) {
  const samples = fc.sample(fc.array(statement, { minLength: 8, maxLength: 10 }), { seed, numRuns: 2 });
  for (const [index, statements] of samples.entries()) {
    needing(test, cc)(`generated step ${index} with ${cc}`, async (t) => {
      const options = { files: { 'inc/mine.h': MINE }, args: ['-v', '-c', cc] };
      const { exitCode, stderr } = await configure(t, `${statements.join('\n')}\n`, options);
      t.is(exitCode, 0, stderr);
    });
  }
}
