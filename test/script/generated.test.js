// Generated files give the same bytes from iffe-run and from the script, with one job or several, under any shell.
import test from 'ava';
import fc from 'fast-check';
import { programFiles, programs } from '../support/programs.js';
import { needing } from '../support/sandbox.js';
import { sameOutputs, shellNumber } from '../support/script.js';

/** For a longer search: SCRIPT_SEED=7 SCRIPT_RUNS=50 ava --serial test/script/generated.test.js */
const seed = Number(process.env.SCRIPT_SEED ?? 1);
const numRuns = Number(process.env.SCRIPT_RUNS ?? 3);

const SETTINGS = { '-a': 'all', '-u': 'undef', '-C': 'config', '-E': 'explicit', '-Ponce': 'pragma once' };
const REFUSED = /\b(?:nxt|lcl|sym|inc) |cross\{|^run \S+\.(?:sh|c)\b|^set (?:config|explicit)/m;

/** Programs of the older language, without what a script refuses. */
const classic = programs({ maxStatements: 6, longestList: 5 })
  .filter(({ options, source }) => !options.includes('-n') && !REFUSED.test(source))
  .map(({ options, source }) => options.map((option) => `set ${SETTINGS[option]}\n`).join('') + source);

/** Statements of a configure step, in which what one keeps changes the answer of another. */
const keeping = fc.constantFrom(
  'use flag -Wall -Wabsent -Wformat-security -std=gnu99',
  'use flag -Werror -Wno-unused -fabsent -DWIDE',
  'use ldflag -Wl,--absent -Wl,-z,now',
  'use lib cos,absent_one - - -labsent - -lm',
  'use hdr mine - - -I../src/own',
  'use extensions',
  'use threads',
  'lib sin,strlen,floor',
  'replace absent_two,ceil',
  'decl memrchr,strlen,absent_one,WIDE string.h',
  'decl mine mine.h',
  'mac _LIB_m,_GNU_SOURCE,_lib_sin',
  'siz mine_t,int mine.h',
  'os linux',
  'with feature = auto',
  'opt colour',
  'tst clean compile{ static int unused; }end',
);
const acting = fc.oneof(keeping, fc.constantFrom('add SEEN $IFFE_LIBS', 'str FLAGS $IFFE_CFLAGS'));
const step = fc
  .array(
    fc.oneof(
      acting,
      fc.tuple(keeping, acting, acting).map(([a, b, c]) => `if ${a}\n${b}\nelse\n${c}\nendif`),
    ),
    { minLength: 6, maxLength: 8 },
  )
  .map((statements) => `${statements.join('\n')}\n`);

const files = {
  ...programFiles,
  'own/mine.h': '#ifdef WIDE\ntypedef int mine_t;\n#else\ntypedef char mine_t;\n#endif\nint mine(void);\n',
};
const HEAD = 'project p 1\nset export c.json\nset export c.mk\n';

let count = 0;
for (const [index, cc] of ['cc', 'clang'].entries())
  for (const [kind, sources] of Object.entries({ program: classic, step }))
    for (const source of fc.sample(sources, { seed: seed * 2 + index, numRuns, unbiased: true })) {
      const shell = shellNumber(count++);
      needing(test, cc)(`${kind} ${count} with ${cc} under ${shell.join(' ')}`, async (t) => {
        await sameOutputs(t, HEAD + source, { files, shell, env: { CC: cc, CPPFLAGS: '-I../src/inc' } });
      });
    }
