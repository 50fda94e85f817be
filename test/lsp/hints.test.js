import { rmSync, symlinkSync, utimesSync } from 'node:fs';
import test from 'ava';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { model, startServer } from '../support/lsp-client.js';
import { sandbox } from '../support/sandbox.js';

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const RUN = 'iffe --report build/r.json -o out.h t.iffe';

/** Runs t.iffe, and opens it. `shown` edits it, and gives the text with its hints in guillemets. */
async function editing(t, source, script = RUN, files = {}) {
  const box = sandbox(t, { 't.iffe': source, ...files });
  await box.sh(script);
  const capabilities = { workspace: { inlayHint: { refreshSupport: true } } };
  const server = await startServer(capabilities, { folder: box.cwd, options: { report: 'build/r.json' } });
  t.teardown(server.stop);
  const document = await server.open(source, box.path('t.iffe'));
  const hints = (range = WHOLE) => document.ask('inlayHint', { range });
  const shown = async (text = source) => {
    await document.change({ text });
    const edits = (await hints()).map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: `«${label}»`,
    }));
    return TextDocument.applyEdits(model(text), edits);
  };
  return { box, server, document, hints, shown };
}

const bare = (text) => text.replace(/«.*?»/g, '');

test('each answer stands at the word that asked', async (t) => {
  const expected = `hdr errno«yes»,absent_one«no»,netinet/in«yes»
hdr,sys wait2«hdr: no»«sys: no»
siz char«1»
lib cos«yes» math.h«yes» - -labsent«no» - -lm«yes»
if ! lib - absent_two«no»
  exp _both _hdr_errno && _lib_cos«yes»
else
  lib open
endif
compile{«no» not C }end
cat{ text }end
lib $list«strlen: yes»
lib given«1 (assumed)»
header ctype.h«yes»
`;
  const { shown } = await editing(
    t,
    bare(expected),
    `list=strlen ${RUN.replace('-o', '--assume _lib_given=1 -o')}`,
  );
  t.is(await shown(), expected);
});

test("a no has its cause and the compiler's words, on the hint and on hover", async (t) => {
  const { document, hints } = await editing(
    t,
    'lib absent_one\ntst a execute{ int main(void) { return 3; } }end',
  );
  const [link, exit] = (await hints()).map(({ tooltip }) => tooltip.value);
  t.regex(link, /`_lib_absent_one` was \*\*no\*\*, because it did not link[^]*undefined.*absent_one/);
  t.regex(exit, /exited with status 3/);
  const { contents } = await document.ask('hover', { position: { line: 0, character: 6 } });
  t.true(contents.value.startsWith(link));
  t.like(await hints({ ...WHOLE, start: { line: 1, character: 0 } }), {
    length: 1,
    0: { position: { line: 1 } },
  });
});

test('a hint follows its statement, and goes when an edit could change the answer', async (t) => {
  const source =
    'hdr errno\nref -DA\nlib open\nif ( _lib_open )\nsiz char\nendif\ntst a compile{ int x; }end\n';
  const { shown } = await editing(t, source);
  const after = async (from, to) => (await shown(source.replace(from, to))).match(/\w*(?: \))?«/g).join('');
  const all = 'errno«open«_lib_open )«char«a«';
  t.is(await after('hdr errno', '# new\n\nlib close\n  hdr   errno # why'), all);
  t.is(await after('tst a', 'tst a note{ why }end'), all);
  t.is(await after('int x', 'int y'), 'errno«open«_lib_open )«char«');
  t.is(await after('lib open', 'lib open -lm'), 'errno«a«');
  t.is(await after('( _lib', '( ! _lib'), 'errno«open«a«');
  t.is(await after('-DA', '-DB'), 'errno«');
  t.is(await after('', ''), all, 'undoing brings them back');
});

test('the editor is told when the report comes, changes and goes', async (t) => {
  const { box, server, shown } = await editing(t, 'lib open', ':');
  const refreshedBy = (action) => Promise.all([server.next('refresh'), action()]);
  t.is(await shown(), 'lib open');
  await refreshedBy(() => box.sh(RUN));
  t.is(await shown(), 'lib open«yes»');
  await refreshedBy(() => box.sh(RUN.replace('-o', '--assume _lib_open=0 -o')));
  t.is(await shown(), 'lib open«no (assumed)»');
  await refreshedBy(() => rmSync(box.path('build'), { recursive: true }));
  t.is(await shown(), 'lib open');
  t.deepEqual(server.warnings, []);
});

test('the file is found from any build directory, and not taken for its namesake', async (t) => {
  const files = { 'other/t.iffe': 'lib open', 'build/keep': '' };
  const { box, server, shown } = await editing(
    t,
    'lib open',
    'cd build && iffe --report r.json -o o.h ../t.iffe',
    files,
  );
  t.is(await shown(), 'lib open«yes»');
  symlinkSync('t.iffe', box.path('link.iffe'));
  t.is(
    (await (await server.open('lib open', box.path('link.iffe'))).ask('inlayHint', { range: WHOLE })).length,
    1,
  );
  await box.sh('cd other && iffe --report ../build/r.json -o o.h t.iffe');
  t.is(await shown(), 'lib open');
});

test("a saved plan's report serves only if the file is no newer", async (t) => {
  const script = 'iffe-compile --plan t.iffe | iffe-run --report build/r.json -o out.h';
  const { box, shown } = await editing(t, 'lib open', script);
  t.is(await shown('\nlib open'), '\nlib open«yes»');
  utimesSync(box.path('build/r.json'), 1, 1);
  t.is(await shown(), 'lib open');
});

test('a file that is no report draws one warning', async (t) => {
  const { box, server, shown } = await editing(t, 'lib open', ':', {
    'build/r.json': '{"version":1,"probes":[{}]}',
  });
  t.is(await shown(), 'lib open');
  await shown();
  box.write('build/r.json', '{');
  await shown();
  t.is(server.warnings.length, 2);
  t.regex(server.warnings.join('\n'), /iffe\.report.*no report.*probes\.0\.position.*\n.*not JSON/);
});

test('the statements of a configure step have hints, and a changed use outdates the later ones', async (t) => {
  const expected = `os linux«yes»
use flag -Wall«yes» -fabsent-one«no» -include stdio.h«yes»
add A b
need lib cos«yes» - - -lm
runnable«yes»
`;
  const { shown } = await editing(t, bare(expected));
  t.is(await shown(), expected);
  t.is(await shown(bare(expected).replace('A b', 'A c')), expected.replace('A b', 'A c'));
  t.deepEqual((await shown(bare(expected).replace('-Wall', '-w'))).match(/\w+«/g), ['linux«']);
});
