// One script that uses much of the support code gives iffe-run's bytes under each shell and with each awk.
import test from 'ava';
import { macrosOf, needing } from '../support/sandbox.js';
import { project, SHELLS } from '../support/script.js';

const SOURCE = `project token 1.2.0 https://example.org/bugs
set autoconf
set template Makefile.in
set template config.h.in
set export c.json
set export c.mk
set export c.sh
set export c.cmake
default GREETING "hello  there"
tool absent-one,sh
use flag -Wall -fabsent-one
hdr errno,absent_one
replace strdup,absent_one
siz char,short
if with text = auto note{ some text }end
  want lib cos - - -labsent - -Wl,--start-group -lm -Wl,--end-group
  add WORDS \\$(MORE) $IFFE_OS.c
endif
str TEXT $with_text $GREETING $sysconfdir
exp SUM ( SIZEOF_CHAR + 2 * SIZEOF_SHORT == 5 && with_text != "" )
tst said output{
  int main(void) { puts("#define SAID 1"); return 0; }
}end pass{
  kept=1
}end
run{
  echo "#define KEPT $kept"
}end
macro{
  <<"#define END">> SEEK_END
}end
mkdir made
`;
const FILES = {
  'Makefile.in': '@CC@ @CFLAGS@ @LIBS@ @LIBOBJS@ @libdir@ @srcdir@ @WORDS@\n@with_text@ é \\ &\n',
  'config.h.in': ['HAVE_STRDUP', 'HAVE_ABSENT_ONE', 'SIZEOF_SHORT', 'TEXT', 'SUM', 'SAID', 'KEPT', 'END']
    .map((name) => `#undef ${name}\n`)
    .join(''),
};
const TEXT = `a "b" \\n \\c 'c' $(d) & % * [x] ~ é`;

const SHELL_CASES = SHELLS.map((shell) => ({ shell, awk: 'awk' }));
const AWK_CASES = ['mawk', 'gawk', 'gawk --posix', 'busybox awk', 'original-awk'].map((awk) => ({
  shell: ['sh'],
  awk,
}));

/** One run of iffe-run serves all, since no output names its directory. */
let expected;

for (const { shell, awk } of [...SHELL_CASES, ...AWK_CASES])
  needing(
    test,
    shell[0],
    awk.split(' ')[0],
  )(`under ${shell.join(' ')}, with ${awk}`, async (t) => {
    const box = await project(t, SOURCE, FILES);
    if (awk !== 'awk') box.write('../bin/awk', `#!/bin/sh\nexec ${awk} "$@"\n`);
    const env = { LC_ALL: 'C.UTF-8' };
    const { outputs } = await (expected ??= box.iffeRun([`--with=text=${TEXT}`], { env }));
    t.like(macrosOf(outputs['config.h']), { SIZEOF_SHORT: '2', SUM: '1', SAID: '1', KEPT: '1' });
    const result = await box.configure(['--jobs=3', `--with-text=${TEXT}`], { shell, env });
    t.like(result, { exitCode: 0, stderr: '' });
    t.deepEqual(result.outputs, outputs);
  });

needing(test, 'zsh')('an absent keyword ends under zsh', async (t) => {
  const box = await project(t, 'project p 1\nkey absent_one\n');
  // A loop that complains for ever is ended by the closed pipe.
  const { stdout } = await box.sh(
    'IFFE_RUN=no zsh --emulate sh src/configure --quiet --jobs=1 2>&1 | head -n 3',
  );
  t.deepEqual([stdout, box.exists('config.h')], ['', true]);
});

needing(test, 'shellcheck')('ShellCheck finds nothing in a script', async (t) => {
  const box = await project(t, SOURCE, FILES);
  t.like(await box.run('shellcheck', ['--norc', 'src/configure']), { exitCode: 0, stdout: '' });
});
