import { pathToFileURL } from 'node:url';
import test from 'ava';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { model, range, startServer } from '../support/lsp-client.js';
import { sandbox } from '../support/sandbox.js';

let server;
test.before(async () => (server = await startServer()));
test.after.always(() => server.stop());

const unmarked = (marked) => model(marked.replace('‸', ''));

/** The text with each reference in brackets. */
async function references(marked, includeDeclaration = true) {
  const found = await server.askAt('references', marked, { context: { includeDeclaration } });
  const text = unmarked(marked);
  return TextDocument.applyEdits(
    text,
    found.map(({ range }) => ({ range, newText: `[${text.getText(range)}]` })),
  );
}

async function renamed(marked, newName, path) {
  const { changes } = await server.askAt('rename', marked, { newName }, path);
  return TextDocument.applyEdits(unmarked(marked), Object.values(changes)[0]);
}

test('references are in expressions, slots, blocks and printed text, and not in comments or notes', async (t) => {
  const expected = `lib [a],b # _lib_a
exp B note{ _lib_a }end test{ [_lib_a] }end
if ( [_lib_a] && _lib_ab && "_lib_a" )
hdr x\${[_lib_a]} -D[_lib_a]
endif
print #if [_lib_a]
comment _lib_a
tst c compile{
#if [_lib_a] /* _lib_a */
}end pass{
# _lib_a
echo $[_lib_a]
}end`;
  const text = expected.replace(/[[\]]/g, '');
  t.is(await references(text.replace('lib a', 'lib ‸a')), expected);
  t.is(await references(text.replace('( _lib', '( _l‸ib')), expected);
  t.is(await references(text.replace('lib a', 'lib ‸a'), false), expected.replace('[a]', 'a'));
});

test('prereqs, shell variables and --config names have references too', async (t) => {
  t.is(await references('lib a poll.h\n( _hdr_‸poll )'), 'lib a [poll.h]\n( [_hdr_poll] )');
  t.is(await references('pass{\nx=1\n}end\nhdr $‸x'), 'pass{\n[x]=1\n}end\nhdr $[x]');
  t.is(await references('set config\nlib ‸a\n( HAVE_A )'), 'set config\nlib [a]\n( [HAVE_A] )');
  t.is(await references('l‸ib a'), 'lib a');
});

test('highlights tell a definition from a use', async (t) => {
  t.deepEqual(await server.askAt('documentHighlight', 'A = lib a\n( ‸A )'), [
    { range: range(0, 0, 1), kind: 3 },
    { range: range(1, 2, 3), kind: 2 },
  ]);
});

test('a name that the author chose is renamed everywhere', async (t) => {
  const text = (name) => `if ${name} = lib a # OLD
elif exp ${name} 1
endif
set assume ${name}=1
tst - output{
#include <OLD.h>
int main(void) { return !printf("#if ${name}\\n", ${name}, OLDER); }
}end pass{ ${name}=$${name} }end`;
  t.is(await renamed(text('OLD').replace('OLD', 'O‸LD'), 'NEW'), text('NEW'));
  t.deepEqual(await server.askAt('prepareRename', 'A = lib a\n( ${‸A} )'), {
    range: range(1, 4, 5),
    placeholder: 'A',
  });
  t.is(await renamed('use ‸A = largefile\nadd L $A', 'B'), 'use B = largefile\nadd L $B');
  t.is(await renamed('A‸B = lib a\r\n( A\\\r\nB )', 'C'), 'C = lib a\r\n( C )');
});

test("the author's own test is renamed by its operand or by either spelling", async (t) => {
  const text = (name) => `std ${name} link{ x }end\n( _std_${name} || HAVE_${name.toUpperCase()} )`;
  t.is(await renamed(text('old').replace('old', 'o‸ld'), 'new_one'), text('new_one'));
  t.is(await renamed(text('old').replace('_std', '‸_std'), '_std_new_one'), text('new_one'));
  t.is(await renamed(text('old').replace('HAVE', '‸HAVE'), 'HAVE_NEW_ONE'), text('new_one'));
  t.is(await renamed('tst a link{ x }end\n( _‸a )', '_Big'), 'tst Big link{ x }end\n( _Big )');
});

test('what cannot be renamed safely is refused with the reason', async (t) => {
  const refusals = {
    'lib a\n( _lib_‸a )': /its name follows from 'lib a' on line 1.*NAME =/,
    'lib a po‸ll.h': /follows from/,
    'exp _lib_‸a 1\nlib a': /follows from 'lib a' on line 2/,
    'A = use largefile\n( _LARGE_‸FILES )': /follows from/,
    'l‸ib a': /no macro here/,
    '( ‸A )': /no statement of this file defines it/,
    'pass{ ‸x=1 }end': /variable of a shell block/,
    '‸A = lib a\nif 1': /syntax error on line 2/,
    '‸A = lib a\nrun{\necho A\n}end': /on line 3, A may be the macro or mere text/,
    '‸A = lib a\nmac A': /on line 2/,
    'tst ‸a link{ ID }end': /reads its operand/,
    'tst ‸a link{ x }end\nexp _a 1': /lines 1 and 2 name it in different ways/,
  };
  for (const [marked, message] of Object.entries(refusals))
    for (const method of ['prepareRename', 'rename'])
      await t.throwsAsync(server.askAt(method, marked, { newName: 'Z' }), { code: -32803, message }, marked);
});

test('a new name must be free, and one that the statement can give', async (t) => {
  const refusals = {
    'a b': /not a name/,
    int: /keyword/,
    endif: /keyword/,
    _lib_b: /already, on line 2/,
    C: /already, on line 3/,
  };
  for (const [name, message] of Object.entries(refusals))
    await t.throwsAsync(renamed('‸A = lib a\nlib b\n( C )', name), { message }, name);
  await t.throwsAsync(renamed('tst a link{ x }end\n( _‸a )', 'B'), { message: /must be like _name/ });
});

test('a name that another file has too is not renamed', async (t) => {
  const box = sandbox(t, { 'one.iffe': 'run two.iffe', 'two.iffe': 'run one.iffe\n( A )\nlib z' });
  const text = (name) => `‸${name} = lib a\nrun one.iffe`;
  await t.throwsAsync(renamed(text('A'), 'B', box.path('t.iffe')), { message: /two\.iffe has it too/ });
  await t.throwsAsync(renamed(text('B'), '_lib_z', box.path('t.iffe')), { message: /already, in two\.iffe/ });
  t.is(await renamed(text('B'), 'C', box.path('t.iffe')), 'C = lib a\nrun one.iffe');
});

test('run and inc link to the files that exist, beside the file or further up the workspace', async (t) => {
  const box = sandbox(t, { 'features/a b.iffe': '', 'features/p.c': '', 'FEATURE/common': '' });
  const own = await startServer({}, { folder: box.cwd });
  t.teardown(own.stop);
  const text = 'run a\\ b.iffe\ninc FEATURE/common p.c\nrun p.c\nrun absent\nrun $x\ninc FEATURE\nhdr p.c';
  const document = await own.open(text, box.path('features/t'));
  const uri = (name) => pathToFileURL(box.path(name)).href;
  t.deepEqual(await document.ask('documentLink'), [
    { range: range(0, 4, 13), target: uri('features/a b.iffe') },
    { range: range(1, 4, 18), target: uri('FEATURE/common') },
    { range: range(2, 4, 7), target: uri('features/p.c') },
  ]);
  t.like(await document.ask('definition', { position: { line: 2, character: 5 } }), [
    { uri: uri('features/p.c') },
  ]);
});

test('diagnostics know the names of a file that is run, as the editor holds it', async (t) => {
  const box = sandbox(t, { 'more.iffe': 'lib a\n' });
  const outer = await server.open('run more.iffe\n( _lib_a && _lib_b )\n', box.path('outer.iffe'));
  t.like(outer.diagnostics, [{ code: 'undefined-name', range: range(1, 12, 18) }]);
  const published = server.next(outer.uri);
  await server.open('lib a,b\n', box.path('more.iffe'));
  t.deepEqual(await published, []);
});
