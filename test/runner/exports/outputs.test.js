// Exports and templates are outputs like the header.
import { statSync } from 'node:fs';
import test from 'ava';
import { sandbox } from '../../support/sandbox.js';

const PROBES = 'lib strlen\nrun{\n: >ran\n}end\n';

for (const [options, status, message] of [
  ['--export a.txt', 2, /--export: expected a name that ends in \.mk, .* not 'a\.txt'/],
  ['--template a.in:', 2, /--template: expected IN or IN:OUT/],
  ['--template absent.in', 1, /absent\.in: template not found/],
  ['--template dir', 1, /dir: error: cannot read/],
  ['--template a.in:a.in', 1, /a\.in: error: the output of a\.in would overwrite the input a\.in/],
  ['--template a.in:t.iffe', 1, /would overwrite the input t\.iffe/],
  ['--template a.in:o.h', 1, /would overwrite the header o\.h/],
  ['--template a.in --template dir/a.in', 1, /the output of dir\/a\.in would overwrite the output of a\.in/],
  ['--export a.mk --template a.in:./a.mk', 1, /would overwrite the export a\.mk/],
]) {
  test(`${options} stops the run before it starts`, async (t) => {
    const box = sandbox(t, { 't.iffe': PROBES, 'a.in': 'a', 'dir/a.in': 'b' });
    const { exitCode, stderr } = await box.sh(`iffe -o o.h ${options} t.iffe`);
    t.regex(stderr, message);
    t.deepEqual([exitCode, box.list()], [status, ['a.in', 'dir', 'dir/a.in', 't.iffe']]);
  });
}

test('a mistake in set is reported at its line, before any probe', async (t) => {
  for (const setting of ['export a.txt', 'template absent.in']) {
    const box = sandbox(t, { 't.iffe': `${PROBES}set ${setting}\n` });
    t.regex((await box.iffe('t.iffe')).stderr, /^iffe: t\.iffe:5:1: error: /);
    t.deepEqual(box.list(), ['t.iffe']);
  }
});

test('a value that one format cannot hold leaves every output as it was', async (t) => {
  const box = sandbox(t, { 't.iffe': 'exp TAG "#1"\n', 'a.mk': 'old', 'a.in': '@TAG@' });
  const { stderr } = await box.sh('iffe -o o.h --export a.mk --template a.in --export a.keyval t.iffe');
  t.is(stderr, `iffe: a.keyval: error: a .keyval file cannot hold a '#', and TAG has "#1"\n`);
  t.deepEqual([box.list(), box.read('a.mk')], [['a.in', 'a.mk', 't.iffe'], 'old']);
});

test('a saved plan writes them, lists the template, and leaves what is unchanged', async (t) => {
  const box = sandbox(t, { 't.iffe': 'set template in/a.in\nlib strlen\n', 'in/a.in': '@_lib_strlen@' });
  const sh = (script) => box.sh(script, { reject: true });
  const isOld = () =>
    ['a', 'out/a.json'].map((file) => statSync(box.path(file)).mtime.getFullYear() === 2001);
  await sh('iffe-compile --plan --export out/a.json t.iffe >p.json && iffe-run --depfile d p.json');
  t.deepEqual([box.read('a'), JSON.parse(box.read('out/a.json'))._lib_strlen], ['1', true]);
  t.regex(box.read('d'), /^ {2}in\/a\.in /m);
  await sh('touch -t 200106010000 a out/a.json && iffe-run --export out/a.json p.json');
  t.deepEqual(isOld(), [true, true]);
  await sh('iffe --export out/a.json t.iffe');
  t.deepEqual(isOld(), [false, false]);
});

test('a no that the header has as 0 is a no to a build, and 0 to a template', async (t) => {
  const box = sandbox(t, {
    't.iffe': 'decl absent_one\nif 0\n\tsiz void*\n\tadd MORE a.c\nendif\n',
    'a.in': '#undef HAVE_DECL_ABSENT_ONE\n#undef SIZEOF_VOID_P\n<@MORE@>',
  });
  t.like(await box.sh('iffe --autoconf -o o.h --export a.json --template a.in t.iffe'), { stderr: '' });
  t.like(JSON.parse(box.read('a.json')), { HAVE_DECL_ABSENT_ONE: false, MORE: [], IFFE_LIBS: [] });
  t.is(box.read('a'), '#define HAVE_DECL_ABSENT_ONE 0\n/* #undef SIZEOF_VOID_P */\n<>');
});
