import test from 'ava';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { anyText } from '../support/iffe-text.js';
import { model, range, startServer } from '../support/lsp-client.js';
import { sandbox } from '../support/sandbox.js';

let server;
test.before(async () => (server = await startServer()));
test.after.always(() => server.stop());

const askAt = (method, marked) => server.askAt(method, marked);
const hover = async (marked) => (await askAt('hover', marked))?.contents.value;

test('diagnostics follow each edit, on broken text too, and go on closing', async (t) => {
  const document = await server.open('# 😀\r\nif hdrr a\r\ntst a compile{\r\n');
  t.deepEqual(
    document.diagnostics.map(({ code }) => code),
    ['unbalanced', 'unknown-test', 'unbalanced'],
  );
  t.like(document.diagnostics[1], { range: range(1, 3, 7), severity: 1, source: 'iffe' });
  t.deepEqual(
    await document.change(
      { range: range(1, 6, 7), text: '' },
      { range: range(3, 0, 0), text: '}end\r\nendif' },
    ),
    [],
  );
  t.like(await document.change({ text: 'lib a no{ }end' }), [{ code: 'deprecated-block', severity: 4 }]);
  t.deepEqual(await document.close(), []);
  t.is(await document.ask('foldingRange'), null);
});

test('quick fixes mend the lines that are asked about, and only a certain one is preferred', async (t) => {
  const text = 'hdr a.h\nlbi b\nhdr c.h\n';
  const document = await server.open(text);
  const asked = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  const actions = await document.ask('codeAction', { range: asked, context: { diagnostics: [] } });
  t.deepEqual(
    actions.map(({ isPreferred }) => isPreferred),
    [true, false],
  );
  const edits = actions.flatMap(({ edit }) => edit.changes[document.uri]);
  t.is(TextDocument.applyEdits(model(text), edits), 'hdr a\nlib b\nhdr c.h\n');
});

test('formatting keeps line ends, and leaves broken text alone', async (t) => {
  const formatted = async (text) => {
    const edits = await (
      await server.open(text)
    ).ask('formatting', { options: { tabSize: 4, insertSpaces: true } });
    return TextDocument.applyEdits(model(text), edits);
  };
  t.is(await formatted('if   1\r\nhdr a\r\nendif'), 'if 1\r\n  hdr a\r\nendif\r\n');
  t.is(await formatted('if   1\n'), 'if   1\n');
});

test('hover shows what a test does, its macro and its C', async (t) => {
  const operand = await hover('ref unistd.h\nlib poll,sel‸ect sys/select.h -lnet');
  t.regex(operand, /^\*\*lib\*\*: .*function.*\?[^]*`_lib_select` \(`HAVE_SELECT`[^]*-lnet/);
  t.regex(operand, /```c\n[^]*#include <unistd\.h>\n#include <sys\/select\.h>[^]*&select/);
  t.notRegex(operand, /poll/);
  t.regex(await hover('h‸dr a,b'), /`_hdr_a`.*`_hdr_b`/);
  t.regex(await hover('set config\nh‸dr a'), /Defines `HAVE_A_H`\./);
  t.regex(await hover('l‸ib - a'), /Defines no macro/);
  t.regex(await hover('tst a li‸nk{\nint mine;\n}end'), /compiles and links[^]*`_a`[^]*int mine;/);
  t.regex(await hover('h‸dr $list'), /only when it runs/);
});

test('hover explains options, directives, prereqs and macros', async (t) => {
  t.regex(await hover('set ver‸bose'), /Show each test/);
  t.regex(await hover('pr‸int a'), /Writes a line/);
  t.regex(await hover('lib cos -l‸m'), /`_LIB_m`/);
  t.regex(await hover('\nlib a\nif ( _li‸b_a )\nendif'), /line 2[^]*lib a/);
  t.is(await hover('# no‸thing'), undefined);
});

test('a macro leads to the probes that define it', async (t) => {
  const places = async (marked) => (await askAt('definition', marked)).map((location) => location.range);
  t.deepEqual(await places('lib a,bc\n( _lib_‸bc )\nlib bc'), [range(0, 6, 8)]);
  t.deepEqual(await places('if A = lib a\nelif A = lib b\nendif\ncat{\n#if ‸A\n}end'), [
    range(0, 3, 4),
    range(1, 5, 6),
  ]);
  t.deepEqual(await places('( _no‸ne )'), []);
});

const NESTED =
  '# a\n# b\nset all\nif lib a {\nx\n}\n  tst b note{ why }end link{\ny\n  }end\nelse\n  hdr c\nendif\n';

test('the outline nests statements in their branches', async (t) => {
  t.like(await (await server.open(NESTED)).ask('documentSymbol'), [
    { name: 'set all' },
    { name: 'if lib a', detail: '_lib_a', children: [{ name: 'tst b', detail: 'why' }] },
    { name: 'else', children: [{ name: 'hdr c', selectionRange: range(10, 2, 5) }] },
  ]);
});

test('comments, branches and blocks fold', async (t) => {
  const ranges = await (await server.open(NESTED)).ask('foldingRange');
  t.deepEqual(
    ranges.map(({ startLine, endLine }) => `${startLine}-${endLine}`),
    ['0-1', '3-8', '9-10', '3-4', '6-7'],
  );
});

test('every request has an answer on any text', async (t) => {
  const property = fc.asyncProperty(anyText, fc.nat(), async (text, place) => {
    const document = await server.open(text);
    const position = model(text).positionAt(place % (text.length + 1));
    const methods = `hover completion definition documentSymbol foldingRange formatting codeAction references
      documentHighlight documentLink inlayHint prepareRename rename`.split(/\s+/);
    const params = { position, range: { start: position, end: position }, newName: '_fresh' };
    const unlessRefusal = (error) => (error.code === -32803 ? null : Promise.reject(error));
    await Promise.all(methods.map((method) => document.ask(method, params).catch(unlessRefusal)));
  });
  await t.notThrowsAsync(fc.assert(property, { seed: 1, numRuns: 100 }));
});

test('the command needs --stdio, and ends with its input', async (t) => {
  const box = sandbox(t);
  t.like(await box.run('iffe-lsp'), { exitCode: 2, stdout: '' });
  t.like(await box.run('iffe-lsp', ['--stdio'], { input: '' }), { exitCode: 1, stdout: '', stderr: '' });
});

test('the setting config picks the names, given at the start, sent later, or asked for', async (t) => {
  let section = null;
  const own = await startServer(
    { workspace: { configuration: true } },
    { options: { config: true }, section: () => section },
  );
  t.teardown(own.stop);
  const document = await own.open('lib a\nexp B _lib_a');
  t.like(document.diagnostics, [{ code: 'undefined-name' }]);
  t.regex(
    (await document.ask('hover', { position: { line: 0, character: 4 } })).contents.value,
    /Defines `HAVE_A`\./,
  );
  const after = async (settings) => (await Promise.all([own.next(document.uri), own.configure(settings)]))[0];
  t.deepEqual(await after({ iffe: { config: false } }), []);
  section = { config: true };
  t.like(await after(null), [{ code: 'undefined-name' }]);
  t.deepEqual(await after({ iffe: { config: 'yes' } }), []);
  t.deepEqual(own.warnings, ['The setting iffe.config must be true or false, not "yes".']);
});

test('hover explains the statements of a configure step', async (t) => {
  t.regex(await hover('ne‸ed lib a'), /a failure stops the run/);
  t.regex(await hover('use flag -Wall -Wno-‸x'), /`_flag_Wno_x`[^]*compiles this with `-Wx`/);
  t.regex(await hover('flag -Wall -inc‸lude a.h'), /with `-include a\.h`/);
  t.regex(await hover('need pkg zl‸ib>=1.2'), /`_pkg_zlib`[^]*pkg-config for `zlib >= 1\.2`/);
  t.regex(await hover('use thr‸eads'), /`HAVE_PTHREAD` under `--autoconf`[^]*Tries `-pthread`, then nothing/);
  t.regex(await hover('if os dar‸win\nendif'), /`_os_darwin`[^]*__APPLE__/);
  t.regex(await hover('err‸or no'), /Stops the run/);
  t.regex(await hover('add IFFE_L‸IBS -lm'), /libraries that use, need and want kept/);
  t.regex(await hover('( IFFE_‸OS == "linux" )'), /target's system/);
  t.regex(await hover('ne‸ed x link{ y }end'), /A test by its source block/);
});

test('the setting autoconf picks its names, for the outline, hover and diagnostics', async (t) => {
  const own = await startServer({}, { options: { autoconf: true } });
  t.teardown(own.stop);
  const document = await own.open(
    'need siz void*\nuse -lm\nadd A b\nif ( SIZEOF_VOID_P && SIZEOF_VOID_PTR )\nerror no\nendif',
  );
  t.like(await document.ask('documentSymbol'), [
    { name: 'need siz void*', detail: 'SIZEOF_VOID_P' },
    { name: 'use -lm' },
    { name: 'add A b' },
    { children: [{ name: 'error no' }] },
  ]);
  t.regex((await own.askAt('hover', 'siz vo‸id*')).contents.value, /Defines `SIZEOF_VOID_P`\./);
  t.deepEqual(
    document.diagnostics.map((each) => each.range),
    [range(3, 22, 37)],
  );
});
