import test from 'ava';
import fc from 'fast-check';
import {
  closest,
  decodeBytes,
  decodeSource,
  encodeText,
  formatDiagnostic,
  limits,
} from '../../src/source/index.js';

test('any bytes survive decoding, JSON and encoding', (t) => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    t.deepEqual(encodeText(JSON.parse(JSON.stringify(decodeBytes(bytes)))), Buffer.from(bytes));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

const text = 'hdr a # é😀\nlib b\n';
const savedAs = {
  CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
  'UTF-16LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE without a mark': Buffer.from(text, 'utf16le'),
};
for (const [name, bytes] of Object.entries(savedAs)) {
  test(`reads ${name}`, (t) => t.is(decodeSource('t.iffe', bytes), text));
}

test('refuses binary and oversized files', (t) => {
  t.throws(() => decodeSource('t.iffe', Buffer.from('hdr a\nx\0y')), { message: /^t\.iffe:2:2: .*NUL/ });
  t.throws(() => decodeSource('t.iffe', Buffer.alloc(limits.size + 1, 'x')), { message: /limit of 16 MiB/ });
});

test('the caret lines up under tabs', (t) => {
  const range = { start: { offset: 7, line: 2, column: 6 }, end: { offset: 10, line: 2, column: 9 } };
  const shown = formatDiagnostic('t.iffe', 'x\n\thdr\tabc d\n', { severity: 'error', message: 'bad', range });
  t.is(shown, 't.iffe:2:6: error: bad\n  \thdr\tabc d\n  \t   \t^~~');
});

test('suggests only near words', (t) => {
  const words = ['hdr', 'lib', 'compile'];
  t.deepEqual(
    ['HDR', 'hrd', 'complie', 'zebra'].map((word) => closest(word, words)),
    ['hdr', 'hdr', 'compile', undefined],
  );
});
