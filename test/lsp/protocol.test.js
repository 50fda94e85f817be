import test from 'ava';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Lines } from '../../src/lsp/lines.js';
import { normalizeText } from '../../src/source/index.js';
import { model, range, startServer } from '../support/lsp-client.js';
import { sandbox } from '../support/sandbox.js';

function framed(message) {
  const body = typeof message === 'string' ? message : JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

/** Pipes messages in without waiting. `codes` has each response's id and error code. */
async function exchange(t, messages, rest = '') {
  const result = await sandbox(t).run('iffe-lsp', ['--stdio'], {
    input: messages.map(framed).join('') + rest,
  });
  const sent = result.stdout
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map(JSON.parse);
  const codes = sent.map(({ id, error, method }) => method ?? `${id} ${error?.code ?? 'ok'}`);
  return { ...result, codes };
}

const textDocument = { uri: 'untitled:a', languageId: 'iffe', version: 1, text: 'lib a # é😀' };
const initialize = (id, params = { capabilities: {} }) => ({ id, method: 'initialize', params });
const open = { method: 'textDocument/didOpen', params: { textDocument } };
const hover = (id, line = 0) => ({
  id,
  method: 'textDocument/hover',
  params: { textDocument, position: { line, character: 0 } },
});
const shutdown = (id) => ({ id, method: 'shutdown' });

test('requests fail and notifications are dropped before initialize and after shutdown', async (t) => {
  const messages = [hover(1), shutdown(2), open, initialize(3), initialize(4), open, hover(5), shutdown(6)];
  t.like(await exchange(t, [...messages, open, hover(7), shutdown(8), { method: 'exit' }]), {
    codes: [
      '1 -32002',
      '2 -32002',
      '3 ok',
      '4 -32600',
      'textDocument/publishDiagnostics',
      '5 ok',
      '6 ok',
      '7 -32600',
      '8 -32600',
    ],
    exitCode: 0,
    stderr: '',
  });
});

test('the status is 1 without a shutdown, and what came before the end of the input is answered', async (t) => {
  t.like(await exchange(t, [{ method: 'exit' }]), { exitCode: 1, stdout: '' });
  t.like(await exchange(t, [initialize(1), hover(2)], 'Content-Length: 9\r\n\r\n{'), {
    codes: ['1 ok', '2 ok'],
    exitCode: 1,
  });
});

test('a malformed message gets its error, and the server goes on', async (t) => {
  const { codes, stderr } = await exchange(t, [
    '{',
    'null',
    { id: 1 },
    initialize(2, {}),
    initialize(3),
    { method: '$/cancelRequest' },
    { id: 4, method: 'textDocument/hover' },
    hover(5, -1),
    { id: 6, method: '$/unknown' },
    hover('seven'),
  ]);
  t.deepEqual(codes, [
    'null -32700',
    'null -32600',
    '1 -32600',
    '2 -32602',
    '3 ok',
    '4 -32602',
    '5 -32602',
    '6 -32601',
    'seven ok',
  ]);
  t.is(stderr, '');
  t.like(await exchange(t, [initialize(1)], 'Length: 2\r\n\r\n{}'), {
    codes: ['1 ok'],
    exitCode: 1,
    stderr: 'iffe-lsp: error: a message has no Content-Length header\n',
  });
});

test("each character of the parser's text has its own place in the editor's", (t) => {
  const texts = fc.array(fc.constantFrom('a', 'b', '😀', '\ufeff', '\r', '\n', '\u2028'), { maxLength: 12 });
  const property = fc.property(texts, (parts) => {
    const original = parts.join('');
    const parsed = normalizeText(original);
    const lines = new Lines(original, parsed);
    return parsed.split('').every((unit, offset) => {
      const position = lines.positionAt(offset);
      const there = original[model(original).offsetAt(position)];
      return lines.offsetAt(position) === offset && there.replace('\r', '\n') === unit;
    });
  });
  t.notThrows(() => fc.assert(property, { seed: 1, numRuns: 2000 }));
});

test('positions count a byte-order mark and every line end, and stop at the end of a line', async (t) => {
  const server = await startServer();
  t.teardown(server.stop);
  const text = '\ufeffhdr a.h\r\r\nhdr b.h\rif 1\r\nhdr c\nendif';
  const document = await server.open(text);
  t.like(document.diagnostics, [{ range: range(0, 5, 8) }, { range: range(2, 4, 7) }]);
  t.like(await document.ask('hover', { position: { line: 2, character: 99 } }), { range: range(2, 4, 7) });
  t.deepEqual(await document.ask('foldingRange'), [{ startLine: 3, endLine: 4 }]);
  const fixes = (only) =>
    document.ask('codeAction', { range: range(0, 0, 0), context: { diagnostics: [], only } });
  const [{ edit }] = await fixes(['quickfix']);
  t.is(TextDocument.applyEdits(model(text), edit.changes[document.uri]), text.replace('a.h', 'a'));
  t.deepEqual(await fixes(['source.organizeImports']), []);
});

test('an editor gets only the forms that it takes', async (t) => {
  const textDocument = { hover: { contentFormat: ['plaintext'] }, documentSymbol: {}, rename: {} };
  const server = await startServer({ textDocument });
  t.teardown(server.stop);
  t.is(server.capabilities.renameProvider, true);
  const { contents } = await server.askAt('hover', 'tst ‸a link{\nint **b;\n}end');
  t.is(contents.kind, 'plaintext');
  t.regex(contents.value, /^tst: Your own test[^`\\]*Defines _a \(HAVE_A[^`]*int \*\*b;$/);
  t.like(await server.askAt('documentSymbol', '‸if 1\nhdr a\nendif'), [
    { name: 'if 1' },
    { name: 'hdr a', containerName: 'if 1', location: { range: range(1, 0, 5) } },
  ]);
});
