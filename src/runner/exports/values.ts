// How an answer or a list reads outside C.
import { decodeBytes, encodeText } from '../../source/index.js';
import { shellQuote } from '../system/index.js';

/** A plain yes or no, a macro's value as C has it, or the words of a list. */
export type Answer = boolean | string | Words;

type Words = readonly string[] & { readonly holdsFlags?: boolean };

export type Answers = ReadonlyMap<string, Answer>;

/** These end up on a command line. */
const FLAG_LISTS = ['IFFE_CFLAGS', 'IFFE_LDFLAGS', 'IFFE_LIBS'];

const ESCAPED: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

function unescaped(escape: string): string {
  if (escape.length > 1 && /^u/i.test(escape))
    return String.fromCodePoint(Math.min(parseInt(escape.slice(1), 16), 0x10ffff));
  if (!/^(?:[0-7]|x.)/.test(escape)) return ESCAPED[escape] ?? escape;
  return decodeBytes(Buffer.of(escape.startsWith('x') ? parseInt(escape.slice(1), 16) : parseInt(escape, 8)));
}

/** The text of a C string. Any other value stays as it is. */
export function plainText(value: string): string {
  const inside = /^"((?:[^"\\]|\\.)*)"$/.exec(value)?.[1];
  if (inside === undefined) return value;
  const text = inside.replace(
    /\\([0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/g,
    (_, escape: string) => unescaped(escape),
  );
  // Escaped bytes may spell one character between them.
  return decodeBytes(encodeText(text));
}

/** Whether splitting at blanks would lose the word. */
export const isLostInSplitting = (word: string): boolean => /^$|[ \t\n\r\f\v]/.test(word);

export const quotedWords = (words: readonly string[]): string => words.map(shellQuote).join(' ');

/** A list for text that a shell may read, such as a recipe. Other lists than flags are quoted only if they must be. */
export const listText = (name: string, words: Words): string =>
  FLAG_LISTS.includes(name) || words.holdsFlags || words.some(isLostInSplitting)
    ? quotedWords(words)
    : words.join(' ');

/** @param no How a no is spelt. */
export function textOf(name: string, value: Answer, no: string): string {
  if (typeof value === 'boolean') return value ? '1' : no;
  return typeof value === 'string' ? plainText(value) : listText(name, value);
}
