// The variables and lists of options, tools, packages and a project.
import test from 'ava';
import { startServer } from '../support/lsp-client.js';

let server;
test.before(async () => (server = await startServer()));
test.after.always(() => server.stop());

const START = 'project p 1\nwith a-b\nopt c\ntool ar\npkg zlib\nstr TEXT t\nadd OWN x\n';

test('completion offers the names that can be read at a place', async (t) => {
  const names = [
    'with_a_b',
    'enable_c',
    'AR',
    'libdir',
    'TEXT',
    'ZLIB_LIBS',
    'OWN',
    'IFFE_LIBS',
    'auto',
    'note{',
  ];
  const offered = async (marked) => {
    const labels = (await server.askAt('completion', START + marked)).map(({ label }) => label);
    return names.filter((name) => labels.includes(name)).join(' ');
  };
  t.is(await offered('str S $‸'), 'with_a_b enable_c AR libdir TEXT ZLIB_LIBS OWN IFFE_LIBS');
  t.is(await offered('if ( ‸'), 'with_a_b enable_c AR libdir TEXT');
  t.is(await offered('tst a compile{\n‸\n}end'), 'TEXT');
  t.is(await offered('default ‸'), 'libdir');
  t.is(await offered('with d = ‸'), 'auto');
  t.is(await offered('with d = auto ‸'), 'note{');
});

test('hover says what a variable holds', async (t) => {
  const shown = async (marked) => (await server.askAt('hover', START + marked)).contents.value;
  t.regex(await shown('str S $lib‸dir'), /directory for libraries/);
  t.regex(await shown('str S $with_‸a_b'), /the option a-b[^]*line 2/);
  t.regex(await shown('tool bison ya‸cc'), /BISON.*bison or yacc/);
});

test('rename takes the names that the author chose, and no others', async (t) => {
  const lines = async (marked) => {
    const { changes } = await server.askAt('rename', marked, { newName: 'NEW' });
    return Object.values(changes)[0].map(({ range }) => range.start.line);
  };
  t.deepEqual(await lines('str O‸LD a\nadd L $OLD\nadd L \\$OLD\nwith b = OLD'), [0, 1]);
  t.deepEqual(await lines('add OLD a\nadd OLD b\nstr S $O‸LD'), [0, 1, 2]);
  t.deepEqual(await lines('O‸LD = tool ar\nstr S $OLD'), [0, 1]);
  await t.throwsAsync(lines('with a\nstr S $with‸_a'), { message: /follows from 'with a'/ });
  await t.throwsAsync(lines('default CFL‸AGS -Os'), { message: /gives this name a meaning/ });
});
