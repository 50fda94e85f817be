import test from 'ava';
import { range, startServer } from '../support/lsp-client.js';
import { sandbox } from '../support/sandbox.js';

let server;
test.before(async () => (server = await startServer()));
test.after.always(() => server.stop());

const labels = async (marked, path) =>
  (await server.askAt('completion', marked, {}, path)).map(({ label }) => label);

const offering = (t) => async (marked, wanted, unwanted) => {
  const found = await labels(marked);
  t.true(found.includes(wanted), `${marked} offers ${wanted}`);
  t.false(found.includes(unwanted), `${marked} does not offer ${unwanted}`);
};

test('completion offers what fits the place', async (t) => {
  const offers = offering(t);
  await offers('‸', 'hdr', 'verbose');
  await offers('if 1\n  end‸', 'endif', 'verbose');
  await offers('if - ! l‸', 'lib', 'endif');
  await offers('lib,n‸', 'npt', 'set');
  await offers('tst a comp‸', 'compile{', 'hdr');
  await offers('tst a link{\n}end ‸', 'fail{', 'hdr');
  await offers('set name-‸', 'name-value', 'hdr');
  await offers('lib a\nif ( _‸\nlib b', '_lib_a', '_lib_b');
  await offers('lib a\nexp B 1 ? 0 : ‸', '_lib_a', 'hdr');
  await offers('lib a\nexp B ‸', '_lib_a', 'hdr');
  await offers('lib a\ntst b compile{\n#if _l‸\n}end', '_lib_a', 'hdr');
  await offers('pass{ list=a }end\nhdr $‸', 'list', 'hdr');
  for (const marked of ['# h‸', 'print h‸', 'hdr a # ‸']) t.deepEqual(await labels(marked), [], marked);
});

test('a block completes as a snippet only for a client that takes them', async (t) => {
  const capable = await startServer({
    textDocument: { completion: { completionItem: { snippetSupport: true } } },
  });
  const edit = async (asked) =>
    (await asked.askAt('completion', 'tst a li‸')).find(({ label }) => label === 'link{').textEdit;
  t.deepEqual(await edit(server), { range: range(0, 6, 8), newText: 'link{' });
  t.like(await edit(capable), { newText: 'link{\n\t$0\n}end' });
  t.is(await capable.stop(), 0);
});

test('an operand completes as what its test asks about', async (t) => {
  const offers = offering(t);
  await offers('hdr std‸', 'stdint', 'compile{');
  await offers('hdr ‸', 'stdint', 'stdint.h');
  await offers('if ! hdr - errno,‸', 'netinet/in', 'link{');
  await offers('hdr \\\n  std‸', 'stdint', 'hdr');
  await offers('sys ‸', 'stat', 'sys/stat');
  await offers('NAME = lib,npt strl‸', 'strlcpy', 'stdint');
  await offers('siz long.‸', 'long.long', 'strlcpy');
  await offers('mem stat.‸', 'stat.st_mtim', 'long.long');
  await offers('one ‸', 'stdint.h', 'stdint');
  await offers('header stdio.h ‸', 'stdint.h', 'link{');
  await offers('tst ‸', 'link{', 'stdint');
  for (const marked of ['cmd ‸', 'opt ‸', 'exp ‸', 'iff ‸']) t.deepEqual(await labels(marked), [], marked);
});

test('prereqs, blocks and branch words are offered only where they can stand', async (t) => {
  const offers = offering(t);
  await offers('lib poll ‸', 'poll.h', 'poll');
  await offers('lib cos - -l‸', '-lm', 'link{');
  await offers('ref ‸', 'unistd.h', 'link{');
  await offers('tst a link{\n}end ‸', 'note{', 'compile{');
  await offers('lib,‸', 'npt', 'link{');
  await offers('if 1\nendif\ne‸', 'exp', 'endif');
  await offers('if 1\ne‸\nendif', 'else', 'stdint');
  for (const marked of ['lib a = ‸', 'lib a\ntst b note{ ‸ }end', 'set cc ‸', 'lib a\ncat{\n/‸\n}end', ': ‸'])
    t.deepEqual(await labels(marked), [], marked);
});

test('a completion replaces the whole path, but only the last of a list', async (t) => {
  const items = await server.askAt('completion', 'hdr errno,netinet/i‸');
  t.deepEqual(items.find(({ label }) => label === 'netinet/in').textEdit.range, range(0, 10, 19));
});

test('run and inc complete files', async (t) => {
  const box = sandbox(t, { 'a.iffe': '', 'sub/b.iffe': '', '.hidden': '' });
  t.deepEqual(await labels('run ‸', box.path('t.iffe')), ['a.iffe', 'sub/']);
  t.deepEqual(await labels('inc sub/‸', box.path('t.iffe')), ['sub/b.iffe']);
});

test('use, need, add and the tests of a configure step complete', async (t) => {
  const offers = offering(t);
  await offers('u‸', 'use', 'darwin');
  await offers('if n‸', 'need', 'add');
  await offers('use ‸', 'threads', 'link{');
  await offers('if need A = ! p‸', 'pkg', 'use');
  await offers('use -l‸', '-lm', 'lib');
  await offers('use -DX ‸', 'unistd.h', 'link{');
  await offers('need lib ‸', 'strlcpy', 'lib');
  await offers('use lib cos - -l‸', '-lm', 'lib');
  await offers('if os linux,d‸', 'darwin', 'aarch64');
  await offers('cpu ‸', 'aarch64', 'darwin');
  await offers('use flag -Wall -W‸', '-Wshadow', '-lm');
  await offers('need pkg zlib ‸', 'note{', 'link{');
  await offers('decl ‸', 'optind', 'darwin');
  await offers('add MINE a\nadd ‸', 'MINE', 'hdr');
  await offers('add IFFE_‸', 'IFFE_LIBS', 'IFFE_');
  await offers('( IFFE‸', 'IFFE_OS', 'hdr');
  t.deepEqual(await labels('endian ‸'), ['big', 'little']);
  for (const marked of ['error no ‸', 'add A ‸', 'use threads ‸'])
    t.deepEqual(await labels(marked), [], marked);
  const [{ textEdit }] = await server.askAt('completion', 'ldflag -Wl,--a‸');
  t.deepEqual(textEdit.range, range(0, 7, 14));
  t.is((await labels('‸')).filter((label) => label === 'use').length, 1);
});

test('run completes only what can be run', async (t) => {
  const box = sandbox(t, { 'a.c': '', 'a.h': '', 'a.json': '', 'a.sh': '', lib: '', 't.iffe': '' });
  t.deepEqual(await labels('run ‸', box.path('t.iffe')), ['a.c', 'a.sh', 'lib']);
  t.true((await labels('inc ‸', box.path('t.iffe'))).includes('a.h'));
});

test("the target's variables complete in expressions and scripts, but not in C", async (t) => {
  await offering(t)('lib a\ntst b compile{\n#if ‸\n}end', '_lib_a', 'IFFE_OS');
  await offering(t)('pass{\necho $‸\n}end', 'IFFE_OS', 'hdr');
  await offering(t)('if ( ‸', 'IFFE_CPU', 'hdr');
});
