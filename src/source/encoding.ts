// Text is held as a string in which each byte that is not UTF-8 is the lone surrogate U+DC00 + byte.
// Legacy code pages thus pass through unchanged, and survive JSON.
import { isUtf8 } from 'node:buffer';
import { IffeError } from './diagnostics.js';
import { limits } from './limits.js';

const STRAY_BYTE = /([\udc80-\udcff])/u;
const NON_ASCII_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const BYTE_ORDER_MARK = '\ufeff';

/** The lossless inverse of `encodeText`. */
export function decodeBytes(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (isUtf8(buffer)) return buffer.toString();
  return buffer.toString('latin1').replace(NON_ASCII_SEQUENCE, (sequence) => {
    const part = Buffer.from(sequence, 'latin1');
    return isUtf8(part) ? part.toString() : String.fromCharCode(...[...part].map((byte) => 0xdc00 + byte));
  });
}

export function encodeText(text: string): Buffer {
  if (!STRAY_BYTE.test(text)) return Buffer.from(text);
  const encodePart = (part: string, index: number): Buffer =>
    index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - 0xdc00);
  return Buffer.concat(text.split(STRAY_BYTE).map(encodePart));
}

/** UTF-16 shows by its mark, or by the zero halves of its first two characters. */
function utf16Order(bytes: Uint8Array): 'little' | 'big' | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'little';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'big';
  return undefined;
}

function decodeAsSaved(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order === undefined) return decodeBytes(bytes);
  const copy = Buffer.from(bytes);
  return (order === 'big' ? copy.swap16() : copy).toString('utf16le');
}

/** Drops a byte-order mark and turns every line end into a line feed. */
export function normalizeText(text: string): string {
  return text
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n|\r+/g, (end) => '\n'.repeat(end.endsWith('\n') ? 1 : end.length));
}

/** The text of a file as a person saved it. */
export function decodeSource(file: string, bytes: Uint8Array, most: number = limits.size): string {
  if (bytes.length > most) {
    throw new IffeError(`${file}: error: larger than the limit of ${most / 2 ** 20} MiB`);
  }
  const text = normalizeText(decodeAsSaved(bytes));
  const nul = text.indexOf('\0');
  if (nul < 0) return text;
  const lines = text.slice(0, nul).split('\n');
  const place = { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  throw IffeError.at(place, 'not a text file in UTF-8, UTF-16 or a legacy code page: it holds a NUL byte');
}

/** Encodes `text` with the encoding, mark and line ends of the file that it replaces. */
export function encodeLike(original: Uint8Array, text: string): Buffer {
  const saved = decodeAsSaved(original);
  const mark = saved.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const styled = mark + text.replaceAll('\n', /\r\n?|\n/.exec(saved)?.[0] ?? '\n');
  const order = utf16Order(original);
  if (order === undefined) return encodeText(styled);
  const bytes = Buffer.from(styled, 'utf16le');
  return order === 'big' ? bytes.swap16() : bytes;
}
