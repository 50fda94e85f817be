import { lstatSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import test from 'ava';
import { macrosOf, sandbox } from '../support/sandbox.js';

const namings = [
  [['t.iffe'], ['FEATURE/t'], '_def_t_work'],
  [['-o', 'sub/conf.h', 't.iffe'], ['sub/conf.h'], '_def_sub_conf_h_work'],
  [['hdr', 'errno,ctype'], ['FEATURE/ctype', 'FEATURE/errno'], '_def_ctype_work'],
  [['nop', 'mine', ':', 'hdr', 'errno,ctype'], ['FEATURE/mine'], '_def_mine_work'],
  [['set', 'out', 'a', ':', 'iff', 'A', ':', 'set', 'out', 'b'], ['FEATURE/a', 'FEATURE/b'], '_A_H'],
  [['-o', 'given.h', 'set', 'out', 'other', ':', 'hdr', 'errno'], ['given.h'], '_def_given_h_work'],
];
for (const [args, files, guard] of namings) {
  test(`iffe ${args.join(' ')} writes ${files.join(' and ')}`, async (t) => {
    const box = sandbox(t, { 't.iffe': 'hdr errno' });
    await box.iffe(...args);
    t.deepEqual(
      box.list().filter((name) => name !== 't.iffe' && statSync(box.path(name)).isFile()),
      files,
    );
    t.regex(box.read(files[0]), new RegExp(`^#ifndef ${guard}$`, 'm'));
  });
}

test('text printed before the first test goes to the header', async (t) => {
  const box = sandbox(t, { 't.iffe': 'print /* first */\nhdr errno' });
  t.is((await box.iffe('t.iffe')).stdout, '');
  t.regex(box.read('FEATURE/t'), /^\/\* first \*\/\n\/\* : : generated/);
});

test('an unchanged header is not rewritten: iffe refreshes its time and iffe-run leaves it', async (t) => {
  const box = sandbox(t, { 't.iffe': 'hdr errno' });
  const header = box.path('FEATURE/t');
  await box.iffe('t.iffe');
  const { ino } = statSync(header);
  utimesSync(header, 1000, 1000);
  await box.run('iffe-run', ['t.iffe']);
  t.is(statSync(header).mtimeMs, 1_000_000);
  await box.iffe('t.iffe');
  t.true(statSync(header).mtimeMs > 1_000_000);
  t.is(statSync(header).ino, ino);
});

test('a header that is a link is replaced through it, with its mode', async (t) => {
  const box = sandbox(t, { 'real.h': 'old' });
  symlinkSync('real.h', box.path('link.h'));
  const { mode } = statSync(box.path('real.h'));
  await box.iffe('-o', 'link.h', 'hdr', 'errno');
  t.true(lstatSync(box.path('link.h')).isSymbolicLink());
  t.like(macrosOf(box.read('real.h')), { _hdr_errno: '1' });
  t.is(statSync(box.path('real.h')).mode, mode);
});

test('a later header can include an earlier one', async (t) => {
  const source =
    'set out a\nprint #define FIRST 1\nset out b\ntst sees compile{\n#include "FEATURE/a"\nchar a[FIRST];\n}end';
  const box = sandbox(t, { 't.iffe': source });
  await box.iffe('t.iffe');
  t.like(macrosOf(box.read('FEATURE/b')), { _sees: '1' });
});

test('files are read as people save them, also through inc and run', async (t) => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const box = sandbox(t, {
    'my dir/t.iffe': Buffer.from(
      'inc my\\ dir/n.h\rrun b.iffe\rrun c.sh\rrun d.c\rexp N _named\rprint /* caf\xe9 */',
      'latin1',
    ),
    'my dir/n.h': utf16('#define _named 1\r\n'),
    'b.iffe': utf16('hdr errno'),
    'c.sh': '\ufeffecho "#define SH 1"\r\n',
    'd.c': utf16('int main(void) { puts("#define C 1"); return 0; }'),
  });
  const { stdout } = await box.run('iffe', ['-', 'my dir/t.iffe'], { encoding: 'latin1' });
  t.like(macrosOf(stdout), { _hdr_errno: '1', SH: '1', C: '1', N: '1' });
  t.true(stdout.includes('/* caf\xe9 */'));
});

test('a closed pipe ends the run quietly', async (t) => {
  const box = sandbox(t, { 't.iffe': `print ${'x'.repeat(1000)}\n`.repeat(2000) });
  const { stderr, stdout } = await box.sh('iffe - t.iffe | head -c 1');
  t.deepEqual([stdout, stderr, box.temporaries()], ['x', '', []]);
});
