// A flag is a yes or a no for its own sake.
import test from 'ava';
import { yesses } from '../../support/both-ways.js';
import { configure } from '../../support/configure.js';
import { needing } from '../../support/sandbox.js';

const MINGW = 'x86_64-w64-mingw32-gcc';

needing(test, 'clang++')("the name of a probe's file draws no complaint from clang++", async (t) => {
  const source = 'use flag -Werror -Wall -Wabsent-one\ntst own compile{\nint own;\n}end';
  const { macros, values } = await configure(t, source, { args: ['-c', 'clang++'] });
  t.deepEqual([values.IFFE_CFLAGS, macros._own], [['-Werror', '-Wall'], '1']);
});

for (const [what, line] of Object.entries({
  'a new word at each start': 'echo "launch[$(mktemp -u XXXXXX)]: no server" >&2',
  'more at its first start':
    'mkdir seen.$# 2>/dev/null && echo "launch: no connection" >&2; echo "launch[$$]: local" >&2',
  'its command': 'echo "$@" >&2',
}))
  needing(test, 'gcc')(`a launcher that prints ${what} changes no flag's answer`, async (t) => {
    const source =
      'use flag -Wall -fPIC -Wabsent-one -Wctor-dtor-privacy\nuse ldflag -Wl,-z,now -Wl,-z,absent';
    const files = { launch: `#!/bin/sh\n${line}\nexec "$@"\n` };
    const { values } = await configure(t, source, { files, args: ['-c', './launch gcc'] });
    t.deepEqual([values.IFFE_CFLAGS, values.IFFE_LDFLAGS], [['-Wall', '-fPIC'], ['-Wl,-z,now']]);
  });

needing(test, 'gcc')('-Wno-x is a yes just where GCC has it', async (t) => {
  const source =
    'flag -Wno-vla-larger-than -Wno-stack-usage -Wno-absent-larger-than -Wno-format=2 -Wno-shadow';
  const { macros } = await configure(t, source, { args: ['-c', 'gcc'] });
  t.deepEqual(yesses(macros, '_flag_Wno_'), ['vla_larger_than', 'stack_usage', 'shadow']);
});

needing(test, 'clang')('flags that draw an error whatever is tried get a warning', async (t) => {
  const { stderr } = await configure(t, 'flag -fPIC', { args: ['-c', 'clang -Werror -Wabsent-one'] });
  t.regex(stderr, /t.iffe:1:1: warning: .* every flag is a no: .*-Wabsent-one/);
});

needing(test, MINGW)('-municode is kept, and programs link whichever function they start at', async (t) => {
  const source = `use ldflag -municode
use flag -municode
lib strlen,absent_one
mac UNICODE
tst narrow link{ int main(void) { return 0; } }end
tst remark link{
/* Not wmain(). */
int main(void) { int wmain = 0; return wmain + !"wmain()"; } // Nor wWinMain().
}end
tst wide link{ int wmain (void) { return 0; } }end`;
  const { values } = await configure(t, source, { args: ['-c', MINGW] });
  t.like(values, { IFFE_LDFLAGS: ['-municode'], _lib_strlen: true, _lib_absent_one: false });
  t.like(values, { _mac_UNICODE: true, _narrow: true, _remark: true, _wide: true });
});

needing(test, 'gcc')('a kept flag that stops every link is named', async (t) => {
  const { stderr } = await configure(t, 'use flag -fpic -specs=more.specs\nlib open', {
    files: { 'more.specs': '*lib:\n+ -labsent\n\n' },
    args: ['-c', 'gcc'],
  });
  t.regex(
    stderr,
    /error: an empty program does not link with what use has kept \(-fpic -specs=more.specs\).*ldflag/,
  );
});

needing(test, 'gcc')('ldflag refuses a hardening flag whose runtime is absent', async (t) => {
  const source = 'ldflag -fstack-protector-strong -D_FORTIFY_SOURCE=2 -ftrapv -Wl,-z,now';
  const absent = ['__stack_chk_fail', '__strcpy_chk', '__mulvsi3'].map((name) => `-Wl,--wrap=${name}`);
  const cc = 'gcc -fno-stack-protector -U_FORTIFY_SOURCE';
  const [whole, lacking] = await Promise.all(
    [cc, `${cc} ${absent.join(' ')}`].map((command) => configure(t, source, { args: ['-c', command] })),
  );
  t.is(yesses(whole.macros, '_ldflag_').length, 4);
  t.deepEqual(yesses(lacking.macros, '_ldflag_'), ['Wl__z_now']);
});

for (const cc of [
  'gcc -Wall -Wextra -Wpedantic -Wconversion -Wmissing-prototypes -std=c89',
  'clang -Weverything',
  'g++ -Wall',
])
  needing(test, cc.split(' ')[0])(`the trial of ldflag draws no warning from ${cc}`, async (t) => {
    const { macros } = await configure(t, 'ldflag -lm -D_FORTIFY_SOURCE=2', {
      args: ['-c', `${cc} -U_FORTIFY_SOURCE -Werror`],
    });
    t.deepEqual(yesses(macros, '_ldflag_'), ['lm', 'D_FORTIFY_SOURCE_2']);
  });

for (const cc of ['gcc', 'clang', 'clang++'])
  needing(test, cc)(`lib finds the generic functions of libatomic with ${cc}`, async (t) => {
    const source = 'use lib __atomic_load,__atomic_compare_exchange,__builtin_expect - - -latomic';
    const { macros, values } = await configure(t, source, { args: ['-c', cc] });
    t.deepEqual(yesses(macros, '_lib_'), ['__atomic_load', '__atomic_compare_exchange']);
    t.deepEqual(values.IFFE_LIBS, ['-latomic']);
  });
