// config.status makes the outputs again without probing, or configures again as before.
import { rmSync, statSync, utimesSync } from 'node:fs';
import test from 'ava';
import { macrosOf, needing } from '../support/sandbox.js';
import { project } from '../support/script.js';

const SOURCE = `project p 1
set autoconf
set template Makefile.in
set template lib/p.pc.in
set template config.h.in
with text
lib open
hdr late
`;
const FILES = {
  'Makefile.in': `# @with_text@ @CPPFLAGS@ @LIBS@
all: ; @echo built with @prefix@
Makefile: @srcdir@/Makefile.in config.status ; ./config.status Makefile
config.status: @srcdir@/configure ; ./config.status --recheck
`,
  'lib/p.pc.in': 'prefix=@prefix@\n',
  'config.h.in': '#undef HAVE_OPEN\n#undef HAVE_LATE_H\n',
};
const ALL = ['Makefile', 'config.h', 'lib/p.pc'];

/** The project above, configured in `build0`, with a way to run commands there. */
async function configured(t, args = [], env = {}) {
  const box = await project(t, SOURCE, FILES);
  const { outputs } = await box.configure(args, { env });
  const again = (command, env) => box.build(command, { IFFE_RUN: 'no', ...env }, 'build0');
  return { ...box, outputs, again };
}

test('it makes all outputs, or those that are named, with no compiler', async (t) => {
  const box = await configured(t);
  box.write('../bin/cc', '#!/bin/sh\nexit 1\n');
  for (const [args, env, made] of [
    [[], {}, ALL],
    [['./lib/p.pc', 'config.h'], {}, ['config.h', 'lib/p.pc']],
    [[], { CONFIG_FILES: 'Makefile', CONFIG_HEADERS: '' }, ['Makefile']],
    [[], { CONFIG_FILES: '', CONFIG_HEADERS: 'config.h:config.h.in' }, ['config.h']],
    [[], { CONFIG_FILES: 'Makefile' }, ['Makefile', 'config.h']],
  ]) {
    for (const name of ALL) rmSync(box.path(`build0/${name}`), { force: true });
    const { exitCode, outputs } = await box.again(['./config.status', ...args], env);
    const expected = Object.fromEntries(made.map((name) => [name, box.outputs[name]]));
    t.deepEqual([exitCode, outputs], [0, expected], JSON.stringify([args, env]));
  }
});

test('it reads a changed template, and an unchanged header keeps its time', async (t) => {
  const box = await configured(t, ['--prefix=/p']);
  box.write('src/lib/p.pc.in', '@libdir@ @prefix@ @HAVE_OPEN@\n');
  utimesSync(box.path('build0/config.h'), 1000, 1000);
  const { outputs, stdout } = await box.again(['./config.status', '--quiet']);
  t.deepEqual([outputs['lib/p.pc'], stdout], ['${exec_prefix}/lib /p 1\n', '']);
  t.is(statSync(box.path('build0/config.h')).mtimeMs, 1_000_000);
});

test('an unknown file or option is an error that changes nothing', async (t) => {
  const box = await configured(t);
  box.write('src/Makefile.in', 'changed\n');
  const unknown = await box.again(['./config.status', 'Makefile', 'absent']);
  t.regex(unknown.stderr, /error: absent/);
  t.deepEqual([unknown.exitCode, unknown.outputs], [1, box.outputs]);
  t.is((await box.again(['./config.status', '--absent'])).exitCode, 2);
});

test('--recheck probes again, with the first arguments and variables and no others', async (t) => {
  const text = `it's "odd" $HOME \\ \`id\` *`;
  const box = await configured(t, [`--with-text=${text}`], { CPPFLAGS: '-I../src' });
  t.is(macrosOf(box.outputs['config.h']).HAVE_LATE_H, undefined);
  box.write('src/late.h', '');
  await box.again(['./config.status', '--recheck'], { CPPFLAGS: '-DLATER', LIBS: '-lm' });
  const { outputs } = await box.again(['./config.status']);
  t.is(macrosOf(outputs['config.h']).HAVE_LATE_H, '1');
  t.is(outputs.Makefile, box.outputs.Makefile);
  t.true(outputs.Makefile.includes(`it's "odd"`));
});

needing(test, 'make')("make's usual rules settle after one run", async (t) => {
  const box = await configured(t, ['--prefix=/p']);
  for (const [older, command] of [
    [['Makefile'], /config\.status Makefile/],
    [['Makefile', 'config.status'], /config\.status --recheck/],
  ]) {
    for (const name of older) utimesSync(box.path(`build0/${name}`), 1000, 1000);
    t.regex((await box.again(['make'])).stdout, command);
    t.is((await box.again(['make'])).stdout, 'built with /p\n');
  }
});
