// Random valid iffe programs, for comparing two ways of running them. Together with `meetsKnownDifference`
// they steer clear of what docs/compatibility.md lists, so any difference from the reference is a new one.
import fc from 'fast-check';

/** The files that the programs expect in their directory. */
export const programFiles = {
  'inc/plain.h':
    'typedef struct { int count; } plain_t;\nenum { PLAIN_ENUM = 3 };\n#define PLAIN_MACRO (PLAIN_ENUM * 2)\n',
  'inc/fine.h': 'extern int fine;\n',
  'inc/broken.h': '#error broken\n',
  'inc/ghost.h': 'int ghost(void);\nextern int ghost_data;\n#define ghostly(x) ((x) + 1)\n',
  'names.h': '#define _listed 1\n#define HAVE_LISTED 1\n#define unlisted 1\n',
  'script.sh': 'eval "$1"\nshift\necho "/* $id: $* */"\n',
  'program.c': 'int main(void) { printf("#define FROM_PROGRAM 1\\n"); return 0; }\n',
};

const pick = (...values) => fc.constantFrom(...values);
const maybe = (arbitrary, odds = 4) =>
  fc.oneof({ arbitrary: fc.constant(''), weight: odds - 1 }, { arbitrary, weight: 1 });
const words = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.filter(Boolean).join(' '));
const listOf = (values, maxLength) =>
  fc
    .shuffledSubarray(values, { minLength: 1, maxLength: Math.min(maxLength, values.length) })
    .map((list) => list.join(','));

/** For each test, operands that give both answers, and prereqs that matter to them. */
const builtIns = {
  hdr: { operands: ['errno', 'ctype', 'absent', 'fine', 'broken', 'arpa/inet', 'net.if'], prereqs: [] },
  sys: { operands: ['wait', 'mman', 'absent'], prereqs: [] },
  lib: {
    operands: ['strlen', 'open', 'absent', 'cos', 'fopen', 'ghost', 'ghostly', 'size_t'],
    prereqs: ['-lm', '-labsent', 'string.h', 'ghost.h', 'missing.h'],
    hasDefault: true,
  },
  mth: { operands: ['sin', 'close', 'absent'], prereqs: ['math.h'], hasDefault: true },
  dat: { operands: ['environ', 'absent', 'ghost_data', 'optind'], prereqs: ['ghost.h', 'getopt.h'] },
  npt: { operands: ['strtol', 'absent', 'ghost', 'fopen', 'strchr'], prereqs: ['string.h', 'ghost.h'] },
  typ: {
    operands: ['pid_t', 'absent_t', 'plain_t', 'long.double', 'struct.tm', 'int32_t', 'struct.absent'],
    prereqs: ['plain.h', 'stdint.h'],
    hasDefault: true,
  },
  siz: { operands: ['int', 'long', 'absent_t', 'plain_t', 'void*', 'struct.tm'], prereqs: ['plain.h'] },
  mem: {
    operands: [
      'stat.st_mode',
      'stat.absent',
      'plain_t.count',
      'plain_t.absent',
      'plain_t',
      'absent',
      'stat.st_mtim.tv_sec',
    ],
    prereqs: ['plain.h sys/stat.h'],
    needsPrereqs: true,
  },
  mac: {
    operands: ['O_RDONLY', 'absent', 'PLAIN_MACRO', 'ghostly'],
    prereqs: ['fcntl.h', 'plain.h', 'ghost.h'],
    hasDefault: true,
  },
  num: {
    operands: ['PLAIN_ENUM', 'PLAIN_MACRO', 'absent', 'ghost_data', 'O_RDONLY'],
    prereqs: ['plain.h', 'ghost.h', 'fcntl.h'],
  },
  dfn: { operands: ['PLAIN_MACRO', 'absent', 'SEEK_END'], prereqs: ['plain.h'] },
  key: { operands: ['while', 'const', 'absent', 'other'], prereqs: [] },
  opt: { operands: ['fast', 'slow'], prereqs: [] },
  cmd: { operands: ['sh', 'absent'], prereqs: [] },
  nxt: { operands: ['signal', 'missing'], prereqs: [] },
  lcl: { operands: ['setjmp', 'missing'], prereqs: [] },
};

const sources = {
  compile: [
    'int x;',
    'not C',
    '#if N < 2\n#error low\n#endif\nint x;',
    '#if !_lib_strlen && !HAVE_STRLEN\n#error\n#endif\nint x;',
  ],
  preprocess: ['any text', '#error no', '#if N != 2\n#error\n#endif'],
  link: ['int main(void) { return 0; }', 'int absent(void); int main(void) { return absent(); }', 'not C'],
  execute: [
    'int main(void) { return 0; }',
    'int main(void) { return 3; }',
    'not C',
    'int main(void) { return N != 2; }',
  ],
  output: [
    'int main(void) { puts("#define SAID 1"); return 0; }',
    'int main(void) { puts("#define SAID 2"); return 1; }',
    'not C',
  ],
  macro: ['#define W 80\n<<"#define COLUMNS">> W', '#error no'],
  cat: ['#define COPIED 1\n  indented', '/* text */'],
  run: ['echo "/* ${_lib_strlen-unset} ${kept-unset} */"', 'exit 1', 'echo "#define RAN 1"; false'],
  cross: ['echo "#define CROSSED 1"', 'exit 2'],
};

const block = (name, body) => `${name}{\n${body.replace(/^/gm, '\t')}\n}${name && 'end'}`;

const sourceBlock = fc.oneof(
  ...Object.entries(sources).map(([name, bodies]) =>
    fc.tuple(maybe(pick('no')), pick(...bodies)).map(([no, body]) => block(no + name, body)),
  ),
);

const note = maybe(pick('note{ it works }end', 'note{ one }end'), 3);
const onSuccess = maybe(
  pick(block('', '#define YES 1'), block('yes', 'yes text'), block('pass', 'kept=1\necho "/* passed */"')),
  3,
);
const onFailure = maybe(
  pick(block('no', '#define NO 1'), block('fail', 'echo "/* failed */"'), block('nopass', 'kept=0')),
  3,
);
const naming = maybe(pick('NAMED =', 'OTHER =', '-', '?'), 5);
const negation = maybe(pick('!'), 5);

function builtInTest([test, { operands, prereqs, hasDefault, needsPrereqs }], longest) {
  const some = fc
    .subarray(prereqs, { minLength: needsPrereqs ? 1 : 0, maxLength: Math.min(2, prereqs.length) })
    .map((list) => list.join(' '));
  const fallback = hasDefault ? maybe(pick('= stand_in', '=', '= unsigned long')) : '';
  return words(
    naming,
    /siz|key/.test(test) ? '' : negation,
    test,
    listOf(operands, longest),
    some,
    onSuccess,
    onFailure,
    fallback,
  );
}

/** The reference carries a test's flags and prereqs over to a statement that is no test, and to the end. */
const RESET = 'nop reset';
const afterReset = (...statements) => pick(...statements).map((statement) => `${RESET}\n${statement}`);

const expression = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 2 },
    pick(
      '0',
      '1',
      '2',
      '_lib_strlen',
      '_hdr_errno',
      '_hdr_absent',
      'NAMED',
      'kept',
      '_listed',
      '_siz_int',
      '( ! _lib_open )',
    ),
    words('(', tie('term'), pick('&', '|', '&&', '||', '=', '>', '<', '+', '*'), tie('term'), ')'),
  ),
})).term;

const groups = pick('- -DN=1 - -DN=2', '-DG=1 - -DN=1 - -DN=3 - -DN=2', '- -DN=1 - -DN=0');

/** @param longest The most operands in one list. */
function statements(longest) {
  const plainTest = fc.oneof(
    {
      arbitrary: fc.oneof(...Object.entries(builtIns).map((entry) => builtInTest(entry, longest))),
      weight: 8,
    },
    {
      arbitrary: words(
        naming,
        negation,
        pick('tst mine', 'tst -', 'std thing', 'lib own', 'tst lib_own'),
        note,
        sourceBlock,
        onSuccess,
        onFailure,
      ),
      weight: 4,
    },
    { arbitrary: words(negation, '(', expression, ')', onSuccess, onFailure), weight: 2 },
    {
      arbitrary: words(
        naming,
        'pth',
        pick('null /absent /dev', 'absent /dev', 'names.h inc .'),
        maybe(pick('=', '= /x')),
      ),
      weight: 1,
    },
  );
  const other = fc.oneof(
    words(pick('exp first', 'exp second', 'THIRD ='), '(', expression, ')', note, onSuccess),
    words(
      naming,
      'tst status',
      pick(7, 0).map((status) => block('status', `int main(void) { return ${status}; }`)),
    ),
    words(pick('tst grouped', 'tst'), groups, note, sourceBlock, onSuccess),
    words(
      pick('lib cos - -labsent - -lm', 'typ plain_t - missing.h - plain.h', 'lib absent - -lm - -lc'),
      onSuccess,
    ),
    pick(
      'key absent = other = int',
      'key absent = const =',
      'key while =',
      'lib,npt strtod,absent stdlib.h',
      'hdr,sys poll,select',
    ),
    pick(
      'def absent',
      'one missing.h stdarg.h',
      'sym PLAIN_MACRO plain.h',
      'nop here',
      'run script.sh -x names.h word',
      'run program.c',
    ),
    afterReset(
      'print #define PRINTED 1',
      'define EXIT_FAILURE 1',
      'define twice (x) ((x)*2)',
      'extern atoi int (const char*)',
      'extern table long [4]',
    ),
    afterReset(
      'header stdlib.h missing.h',
      'reference string.h',
      'inc names.h',
      'inc names.h list',
      'ref -lm',
      'ref -DN=2 float.h',
      '# remark',
    ),
    pick('set all', 'set undef', 'set nodefine', 'set define', 'set explicit', 'set config'),
    words(
      pick('cat{ }end', block('cat', 'bare text'), block('link', 'int main(void) { return 0; }')),
      onSuccess,
    ),
  );
  return fc.letrec((tie) => ({
    statement: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: plainTest, weight: 5 },
      { arbitrary: other, weight: 4 },
      { arbitrary: tie('conditional'), weight: 2 },
    ),
    body: fc
      .array(tie('statement'), { maxLength: 2 })
      .map((lines) => lines.map((line) => `${line}\n`).join('')),
    conditional: fc
      .tuple(
        plainTest,
        tie('body'),
        maybe(
          fc.tuple(plainTest, tie('body')).map(([test, body]) => `elif ${test}\n${body}`),
          2,
        ),
        maybe(
          fc
            .tuple(maybe(pick(block('', 'otherwise')), 2), tie('body'))
            .map(([text, body]) => `else ${text}\n${body}`),
          2,
        ),
      )
      .map(([test, body, elif, otherwise]) => `if ${test}\n${body}${elif}${otherwise}endif`),
  })).statement;
}

/** Programs as `{ options, source }`, to run with `-I inc` beside `programFiles`. */
export function programs({ maxStatements = 5, longestList = 3 } = {}) {
  return fc.record({
    options: fc.subarray(['-a', '-u', '-C', '-E', '-n', '-Ponce'], { maxLength: 2 }),
    source: fc
      .tuple(
        maybe(pick('iff GUARD\n', 'iff\n')),
        fc.array(statements(longestList), { minLength: 1, maxLength: maxStatements, size: 'max' }),
      )
      .map(([guard, lines]) => `${guard}${lines.join('\n')}\n${RESET}\n`),
  });
}

/** Whether a program names or silences a condition under `explicit`, or may ask again for a header's unwritten macro. */
export function meetsKnownDifference({ options, source }) {
  const isExplicit = options.includes('-E') || source.includes('set explicit');
  if (isExplicit && /^(?:el)?if (?:\w+ =|[-?]) /m.test(source)) return true;
  const headerTests = [...source.matchAll(/^(.*)\b(hdr|sys|def) (\S+)/gm)];
  const asked = headerTests.flatMap(([, , , operands]) => operands.split(','));
  const mayHideMacro =
    isExplicit ||
    /^set (?:nodefine|all|undef|config)/m.test(source) ||
    headerTests.some(([, prefix]) => /[-=?]/.test(prefix));
  return mayHideMacro && new Set(asked).size < asked.length;
}
