import test from 'ava';
import { probe, sandbox } from '../support/sandbox.js';

const program = (name, body, prereqs = '') =>
  `tst ${name} ${prereqs} execute{\n#include <signal.h>\n#include <unistd.h>\nint main(void) { ${body} }\n}end\n`;

const EVERY_CAUSE = `hdr absent_one
typ absent_t,pid_t,size_t
lib absent_two,open,close
${program('status', 'return 3;')}${program('crash', 'return raise(SIGSEGV);')}${program('hang', 'for (;;) pause();')}${program('load', 'extern int gone(void); return gone();', '-Llib -lgone')}cmd absent_three
exp zero ( 0 )
tst built nocompile{ int x; }end
flag -Wall -Wabsent-one
ldflag -Wl,--absent-one
`;

for (const mode of [[], ['--sequential']]) {
  test(`the report gives each no its own cause ${mode}`, async (t) => {
    const box = sandbox(t, { 't.iffe': EVERY_CAUSE, 'lib/gone.c': 'int gone(void) { return 0; }\n' });
    await box.sh('cc -shared -fPIC -o lib/libgone.so lib/gone.c');
    const { stderr } = await box.iffe(...mode, '--timeout=5', '--report=r.json', '-', 't.iffe');
    const probes = Object.fromEntries(
      JSON.parse(box.read('r.json')).probes.map((each) => [each.macro, each]),
    );
    t.like(probes, {
      _hdr_absent_one: {
        answer: 'no',
        cause: 'preprocess',
        position: { file: 't.iffe', line: 1, column: 1 },
      },
      _typ_absent_t: { cause: 'compile' },
      _typ_pid_t: { answer: 'yes', cause: null },
      _lib_absent_two: { cause: 'link' },
      _status: { cause: 'exit', status: 3 },
      _crash: { cause: 'signal', signal: 'SIGSEGV' },
      _hang: { cause: 'timeout' },
      _load: { cause: 'load' },
      _cmd_absent_three: { cause: 'not-found' },
      zero: { cause: 'false' },
      _built: { cause: 'succeeded' },
      _flag_Wabsent_one: { cause: 'compile' },
      _ldflag_Wl___absent_one: { cause: 'link' },
    });
    t.regex(probes._typ_absent_t.messages, /^t\.iffe:2:.*absent_t/m);
    t.notRegex(probes._lib_absent_two.source, /close/);
    box.write('probe.c', probes._lib_absent_two.source);
    const [command, ...args] = probes._lib_absent_two.command;
    t.regex((await box.run(command, args)).stderr, /undefined.*absent_two/);
    t.deepEqual(stderr.match(/SIGSEGV|timed out|could not be loaded/g), [
      'SIGSEGV',
      'timed out',
      'could not be loaded',
    ]);
    t.is(stderr.trimEnd().split('\n').length, 3, 'an ordinary no is quiet');
  });
}

test('the report is written when the run fails, and when it never starts', async (t) => {
  const box = sandbox(t, { 'late.iffe': 'hdr absent_one fail{\nexit 4\n}end', 'early.iffe': 'endif' });
  await box.iffe('--report=r.json', 'late.iffe');
  t.like(JSON.parse(box.read('r.json')).probes.at(-1), { macro: '_hdr_absent_one', answer: 'no' });
  await box.iffe('--report=r.json', 'early.iffe');
  t.regex(JSON.parse(box.read('r.json')).error, /no matching if/);
});

test('under -d1, messages point at the line of the iffe file', async (t) => {
  const { stderr } = await probe(
    t,
    'hdr errno\ntst a compile{\nint ok;\nint broken = ;\n}end\ntyp absent_t',
    { args: ['-d1'] },
  );
  t.regex(stderr, /^\+ cc .*-c/m);
  t.regex(stderr, /^t\.iffe:4:/m);
  t.regex(stderr, /^t\.iffe:6:.*absent_t/m);
});

const STRICT = ['-c', 'cc -Werror=implicit-function-declaration -Werror=implicit-int'];
const warnings = {
  'an undeclared function': [
    'tst a link{\nint main(void) { return getpid(); }\n}end',
    /:1:1: warning: .*implicit.*line 2.*getpid/,
    STRICT,
  ],
  'an implicit int': ['tst a link{\nmain() { return 0; }\n}end', /warning: .*implicit/, STRICT],
  'a header with its suffix': ['hdr stdlib.h', /:1:5: warning: .*write 'stdlib'/],
  'a space after a comma': ['lib open, close', /:1:11: warning: 'close' is not part of the list/],
  'a stray flag': ['lib open --no-such-flag', /warning: even an empty program fails .*--no-such-flag/],
  'a missing features header': [
    'typ int',
    /warning: even an empty program fails .*absent\.h/,
    ['-F', 'absent.h'],
  ],
  'an unknown block': [
    'tst a exec{ int main(void) { return 0; } }end',
    /warning: exec\{ .*runs as execute\{/,
  ],
  'an operand that cannot be tested': ['lib a-b', /warning: lib cannot test 'a-b'/],
  'a hyphen that loses the macro': ['hdr a-b -I.', /warning: .*defines no macro/],
  'an unused assumption': ['hdr errno', /warning: no probe .* _lib_x/, ['--assume', '_lib_x=1']],
};
for (const [title, [source, expected, args]] of Object.entries(warnings)) {
  test(`warns of ${title}`, async (t) => {
    const { stderr, exitCode } = await probe(t, source, { args, files: { 'a-b.h': '' } });
    t.regex(stderr, expected);
    t.is(exitCode, 0);
  });
}

test('a block with other errors too, or one that asks for a crash, is quiet', async (t) => {
  const source = `tst a link{\nint main(void) { getpid(); return absent; }\n}end\n${program('b', 'return raise(SIGFPE);').replace('execute', 'noexecute')}`;
  const { stderr, macros } = await probe(t, source, { args: STRICT });
  t.deepEqual([stderr, macros._b], ['', '1']);
});

test('a crash is no status', async (t) => {
  const { macros } = await probe(t, program('a', 'return raise(SIGSEGV);').replace('execute', 'status'), {
    args: ['-a'],
  });
  t.is(macros._a, '0');
});

test('--assume gives the same header without probing', async (t) => {
  const source = `lib open,absent_one = other\nsiz int\nhdr errno\n${program('runs', 'return 0;')}`;
  const pins = ['_lib_open=1', '_lib_absent_one=0', '_siz_int=4', '_hdr_errno=1', '_runs=1'].flatMap(
    (pin) => ['--assume', pin],
  );
  const [probed, assumed] = [
    await probe(t, source, { args: ['-a'] }),
    await probe(t, source, { args: ['-a', ...pins] }),
  ];
  t.is(assumed.stdout, probed.stdout);
  const { macros } = await probe(t, source, {
    args: ['--assume=_siz_int=2', '--assume=_hdr_errno=0', '--assume=_lib_absent_one=1'],
  });
  t.deepEqual([macros._siz_int, macros._hdr_errno, macros._lib_absent_one], ['2', undefined, '1']);
});

test('a header test is explained as it was written', async (t) => {
  const args = ['--explain', '_hdr_absent_one', '--explain', '_sys_wait'];
  const { stderr } = await probe(t, 'hdr absent_one\nsys wait\n', { args });
  t.regex(stderr, /^t\.iffe:1:1: hdr absent_one$/m);
  t.regex(stderr, /^t\.iffe:2:1: sys wait$/m);
});
