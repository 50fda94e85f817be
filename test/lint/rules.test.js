import test from 'ava';
import fc from 'fast-check';
import { analyze, lint } from '../../src/lint/index.js';
import { anyText, validText } from '../support/iffe-text.js';

const problemsOf = (text) => lint(analyze(text));
const inC = (code, head = 'tst a') => `${head} execute{\n${code}\n}end\n`;
const inMain = (code, head) => inC(`int main(void) { ${code} }`, head);

/** For each rule, texts in which «» mark all that it reports. */
const cases = {
  'late-statement': [
    'project p 1\n«print #define _GNU_SOURCE»\nprint #define GNU_SOURCE_DIR 1',
    'project p 1\nref -D_GNU_SOURCE=\nprint #define _GNU_SOURCE',
    'print #define _GNU_SOURCE',
  ],
  'undefined-name': [
    'exp A ( «_lib_a» )\nlib a',
    'exp A ( «A» )',
    'project p 1\nwith a-b\nopt c\ntool ar\nstr S s\ndefault D d\n( with_a_b + enable_c + AR + S + D + libdir + CC )',
    'opt debug\nadd L a\n( «enable_dbug» + «L» + «prefix» )',
    'lib a x.h -lm\ntyp t\nref y.h\n( _lib_a && _hdr_x && _LIB_m && _hdr_stdlib && _hdr_y && _sys_types )',
    'lib a\n( HAVE_A )',
    'set config\nlib a\n( HAVE_A && «_lib_a» )',
    'lib - a\nB = lib b\n( «_lib_a» || «_lib_b» || B )',
    'set explicit\nif lib a\nendif\n( «_lib_a» )',
    'if lib a\nlib b\nelif ( _lib_a || «_lib_b» )\nendif\n( _lib_b )',
    'var v cat{ }end\nkey a = b = c\ncmd sh\n( _v && _key_b && _opt_bin_sh && «_key_c» )',
    'inc FEATURE/x\n( _any && «other» )',
    'inc FEATURE/x ^_ast\n( _ast_a && «_lib_a» )',
    'include stdio.h\n( «_a» )\ninclude config.h\n( _a )',
    'run more.iffe\n( anything )',
    'hdr $list\n( _hdr_a )',
    'lib a $libraries\n( _LIB_m && «other» )',
    'pass{\nx=1; read -r y z\nfor i in 1; do :; done\n}end\n( x + y + z + i + «w» )',
    'run{\nx=1\n}end\n( «x» )',
    'pass{\n. ./settings\n}end\n( x )',
    '( $HOME && «$_lib_a» && «USER» )',
    'exp A «test{» _a }end',
  ],
  'undefined-option': [
    'with zlib\nopt debug\nstr A $with_zlib $«with_zlb» ${«with_debug»} \\$with_zlb $with_elsewhere',
    'project p 1\nadd A $«with_a»\nwith a\nhdr $«enable_other»',
    'with a-b\nif ( $«with_a-b» )\nendif',
    'with zlib\nrun more.iffe\nadd A $with_zlb',
  ],
  'missing-help': ['project p 1\n«opt a»\nopt a\nwith b\nif with b note{ why }end\nendif', 'opt a'],
  'conflicting-default': [
    'with a = x\nwith a\nwith a = x\nwith a «= y»\nopt a = yes\nopt a «= no»',
    'if os linux\nopt a = yes\nelse\nopt a = no\nendif',
  ],
  'premature-macro': [
    'if opt «a» = auto\nif want hdr b\nendif\nendif\nif «A» = with a = auto\nwant hdr b\nendif',
    'if opt - a = auto\nwant hdr b\nendif\nif with b = auto\nwant hdr b\nendif\nif opt c = yes\nwant hdr b\nendif',
    'if opt a = auto\nif with b\nwant hdr b\nendif\nendif',
  ],
  'late-default': ['with a\ntool ar\ndefault CC gcc\nhdr a\n«default CFLAGS -Os»\ndefault OTHER x'],
  'literal-quotes': [
    'str A «"b c"»\nstr B \\"b\\"\nstr C "a" or "b"\ndefault D «\'e\'»\nwith f = «"g"»',
    'project «"My» Name" 1',
  ],
  'verb-as-test': [
    '«need» tst - compile{ a }end\n«need» compile{ a }end\n«want» - link{ a }end\n«use» tst - -lm link{ a }end',
    'X = «need» a.h compile{ a }end\nif «need» a compile{ a }end\nendif',
    'need tst a compile{ a }end\nneed - tst b compile{ a }end\nuse c compile{ a }end\nneed X = compile{ a }end',
  ],
  'redefined-string': [
    'str S a\nstr S a\nstr T b\nstr «S» c',
    'project p 1\nset output p.h\nstr «PACKAGE_VERSION» 2\nstr PACKAGE_NAME p',
    'str S a\nif hdr a\nstr «S» b\nelse\nstr «S» c\nendif',
    'if hdr a\nstr S a\nelse\nstr S b\nif hdr b\nstr «S» c\nendif\nendif\nstr «S» d',
    'if os linux\nstr S a\nendif\nif os darwin\nstr S b\nendif',
    'set output a.h\nstr S a\nset output b.h\nstr S b',
    'set nodefine\nstr S a\nset define\nstr S $S b',
  ],
  'config-name': [
    'lib a\n( «HAVE_A» )',
    'lib a\n( HAVE_A || _lib_a )',
    'set config\nlib a\n( HAVE_A )',
    'set config\nsiz void*\n( «SIZEOF_VOID_P» )',
    'HAVE_A = lib a\nlib a\n( HAVE_A )',
    'inc FEATURE/x ^HAVE_\nlib a\n( HAVE_A )',
  ],
  'missing-prereq': [
    'mac «O_RDONLY»\ntyp size_t,«socklen_t»\ndecl puts',
    'mac O_RDONLY fcntl.h\nmac O_SYNC -include x.h\nref y.h\nmac O_RDWR',
  ],
  'misleading-operand': [
    '«HAVE_AB» = lib a,b',
    'NEED_A = npt a',
    'NO_A = ! lib a',
    'lib socket,crypt',
    'header vector',
  ],
  'missing-main': [
    inC('#include "program.c"'),
    inC('int x;', 'tst a start.o'),
    inC('int x;', 'tst a -shared'),
    'tst a compile{\n#define A return 1\nint f(void) { return 0; }\n}end',
  ],
  'wrong-closer': [
    'tst a compile{\nstruct link{\nint x;\n};\n}end',
    'run{\ncat <<END\ntst a compile{ int x; }end\nEND\n}end',
  ],
  'unreachable-branch': [
    'if 1\n«elif» lib a\n«else»\nendif',
    '«if» 0\nelse\nendif',
    '«if» ( _a && ! 1 )\nelif ( _a || 0 )\nelif ! 0\n«else»\nendif',
    'if lib a\nelif - ! lib a\n«else»\nendif',
    'if ( _a )\n«elif» ( _a )\nendif',
    'if ( ! _lib_a )\nelif lib a\nelif ( ! _lib_a )\nendif',
    'if lib a fail{ x=1 }end\nelif lib a\nendif',
    'if exp A 1\nelse\nendif',
  ],
  'repeated-probe': [
    'hdr a,b,«a»',
    'lib a\nif 1\nlib «a»\nendif',
    'if lib a\nendif\nlib «a»',
    'if 1\nlib a\nelse\nlib a\nendif\nlib a',
    'lib a\nlib a -lm\nB = lib a',
    'lib a\nref -lm\nlib a\nset cc gcc\nlib a',
    'lib a\nif lib a\nendif\nlib a { x }',
    'exp A 0\nexp A 0\ncat{ x }end\ncat{ x }end',
  ],
  'ignored-default': [
    'set explicit\nif with a = b\nendif\nopt c = auto note{ d }end\nopt e = html',
    'hdr a «= b»',
    'lib - a «= b»',
    'lib a cat{ }end «= b»',
    'lib,npt a = b',
    'def a = b',
    'pth - a = b',
  ],
  'empty-group': [
    'lib a «-»',
    'lib a - - -lm «-»',
    'lib socket - - -lsocket',
    'tst - cat{ }end',
    'tst - -DA - -DB cat{ }end',
    'pth a { b - - c }',
  ],
  'inverted-macro': [
    '«!» typ a',
    '! hdr a',
    '! lib - a',
    'NO_A = ! lib a',
    'set explicit\nif ! lib a\nendif',
    '! ( 1 )',
  ],
  'replaced-block': [
    'tst a note{ a }end «note{» b }end cat{ }end',
    'lib a { a } no{ b }end pass{ }end fail{ }end',
  ],
  'skipped-operand': ['«hdr»', 'lib a,«1x»', 'inc a b «c»', 'nop'],
  'split-words': [
    '«cat{» #define A 1 }end',
    'tst a «compile{» #include <a.h> }end',
    'tst a note{ a b }end compile{ char *x = "a"; }end',
    'pass{ a=1 b="2" }end',
    'cat{ #define\\ A #define\\ B }end',
  ],
  'main-return-type': [
    inC('#include <a.h>\nint x;\n«main»(argc) int argc; { }'),
    inC('int\n#if _STD_\nmain(void)\n#else\nmain()\n#endif\n{ f(); main(); }'),
    inC('/* ; main() { */ char *s = "; main() {";'),
    'cat{\nmain() { }\n}end',
  ],
  'missing-include': [
    inMain('return 2 * «strlen»("a") + strlen("b");'),
    inMain('if (1) «exit»(0); else «abort»();'),
    inMain('printf("exit(0)"); /* exit(0) */ s.close(1); p->read(2); struct stat (s);'),
    inC('__attribute__((access(read_only, 1))) int f(char *);\nint main(void) { «exit»(0); }'),
    inMain('exit(0);', 'tst a stdlib.h'),
    inMain('exit(0);', 'ref stdlib.h\ntst a'),
    inMain('exit(0);', 'header stdlib.h\ntst a'),
    inMain('exit(0);', 'extern exit void (int)\ntst a'),
    inMain('«puts»("");', 'set stdio\ntst a'),
    inMain('exit(0);', 'set stdio ours.h\ntst a'),
    inC('/*<NOSTDIO>*/\nint main(void) { «puts»(""); }'),
    inC('#include "ours.h"\nint main(void) { exit(0); }'),
    inC('#include <sys/time.h>\nint main(void) { time(0); «close»(0); }'),
    inC(
      '#define exit(x) x\nchar *getenv();\nextern int f(), fork();\nint main(void) { exit(getenv("") + fork()); }',
    ),
  ],
};

function marked(text, rule) {
  const ranges = problemsOf(text)
    .filter((problem) => problem.rule === rule)
    .map(({ range }) => range);
  return ranges.reduceRight(
    (result, { start, end }) =>
      `${result.slice(0, start.offset)}«${result.slice(start.offset, end.offset)}»${result.slice(end.offset)}`,
    text,
  );
}

for (const [rule, texts] of Object.entries(cases)) {
  test(rule, (t) => {
    for (const text of texts) t.is(marked(text.replace(/[«»]/g, ''), rule), text);
  });
}

const applied = (text, { range, text: inserted }) =>
  text.slice(0, range.start.offset) + inserted + text.slice(range.end.offset);

const edits = [
  ['fix', 'hdr a.h', 'hdr a'],
  ['fix', 'lib a, b', 'lib a,b'],
  ['fix', 'hdr a = b # why', 'hdr a # why'],
  ['fix', 'lib a -lm - { x }', 'lib a -lm { x }'],
  ['fix', 'lib a yes{\n\tx\n}end', 'lib a {\n\tx\n}'],
  ['fix', 'tst a complie{ }end', 'tst a compile{ }end'],
  ['fix', inC('main() { }'), inC('int main() { }')],
  ['suggestion', 'hdrr a', 'hdr a'],
  ['suggestion', 'set --timeot=3', 'set timeout=3'],
  ['suggestion', 'lib a nte{ b }end', 'lib a note{ b }end'],
  ['suggestion', 'lib abc\n( _lib_acb )', 'lib abc\n( _lib_abc )'],
  ['suggestion', '! lib a', '- ! lib a'],
  ['suggestion', 'pass{ echo hi }end', 'pass{\n\techo hi\n}end'],
  [
    'suggestion',
    inC('#define A\n\tint main() { exit(0); }'),
    inC('#define A\n\t#include <stdlib.h>\n\tint main() { exit(0); }'),
  ],
];

test('an edit solves its problem, and only a certain one is a fix', (t) => {
  for (const [kind, text, expected] of edits) {
    const [problem] = problemsOf(text);
    t.is(problem[kind === 'fix' ? 'suggestion' : 'fix'], undefined, text);
    t.is(applied(text, problem[kind]), expected);
    t.deepEqual(problemsOf(expected), []);
  }
});

test('no fix is offered that would lose or break a block', (t) => {
  for (const text of ['lib a yes{\nstruct s {\n};\n}end', 'lib a, note{ kept }end b'])
    t.deepEqual(
      problemsOf(text).map(({ fix }) => fix),
      [undefined],
    );
});

test('a comment silences its rules for one statement', (t) => {
  const lines = (text) => problemsOf(text).map(({ rule, range }) => `${range.start.line} ${rule}`);
  const silence = (rules) => `# iffe-lint-disable ${rules}`;
  t.deepEqual(lines(`${silence('header-suffix -- why')}\n# more\nhdr a.h = b\nhdr b.h`), [
    '3 ignored-default',
    '4 header-suffix',
  ]);
  t.deepEqual(lines(`hdr a.h = b ${silence('header-suffix, ignored-default')}\nhdr b.h`), [
    '2 header-suffix',
  ]);
  t.deepEqual(lines(`${silence('undefined-name')}\nif ( _a )\n( _b )\nendif`), ['3 undefined-name']);
  t.deepEqual(
    lines(`if 1\n${silence('unreachable-branch')}\nelif lib a\nelse ${silence('unreachable-branch')}\nendif`),
    [],
  );
  t.deepEqual(lines(`${silence('missing-include')}\n${inMain('exit(0);')}`), []);
  t.deepEqual(lines(`${silence('unknown-test')}\nhdrr a`), ['1 bad-silence', '2 unknown-test']);
  t.deepEqual(lines(`${silence('')}\nhdr a\n${silence('header-suffix')}`), [
    '1 bad-silence',
    '3 bad-silence',
  ]);
});

test('a prefix without its test loses no other statement', (t) => {
  for (const broken of ['! else', 'if A = endif\nendif', 'if 1\n- elif\nendif', '!'])
    t.like(problemsOf(`hdr a.h\n${broken}\nhdr b.h`), [
      { rule: 'header-suffix' },
      { severity: 'error' },
      { rule: 'header-suffix' },
    ]);
});

test('any text gets problems whose ranges lie in it, the same after an edit as afresh', (t) => {
  const texts = fc.oneof(anyText, validText);
  const property = fc.property(texts, texts, (before, added) => {
    const text = added + before;
    const problems = lint(analyze(text, { earlier: analyze(before) }));
    const isInside = ({ range: { start, end } }) => start.offset <= end.offset && end.offset <= text.length;
    return problems.every(isInside) && JSON.stringify(problems) === JSON.stringify(problemsOf(text));
  });
  t.notThrows(() => fc.assert(property, { seed: 1, numRuns: 300 }));
});
