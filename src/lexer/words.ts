// The spelling of words, as regular-expression source. A backslash takes the next character literally,
// except that with a line end it joins two lines.

/** One blank, or a line continuation. */
export const BLANK = String.raw`(?:[ \t\f\v\u00a0]|\\\n)`;
export const WORD_CHARACTER = String.raw`(?:[^ \t\f\v\u00a0\n\\]|\\[^]|\\$)`;
export const WORD_END = String.raw`(?=(?:\\\n)*(?:[ \t\f\v\u00a0\n]|$))`;
export const WORD = `${WORD_CHARACTER}+`;
export const REST_OF_LINE = String.raw`(?:[^\n\\]|\\[^]|\\$)*`;
export const BLOCK_OPENER = String.raw`(?:[a-z][^ \t\f\v\u00a0\n\\]*)?\{`;

/** A backslash and this symbol stand for a line end inside a word. Only command-line operands hold one. */
const NEWLINE_SYMBOL = '\u2424';

export function unescapeWord(raw: string): string {
  if (!raw.includes('\\')) return raw;
  return raw.replace(/\\([^]?)/g, (_, next: string) =>
    next === '\n' ? '' : next === NEWLINE_SYMBOL ? '\n' : next,
  );
}

export function escapeWord(text: string): string {
  return text.replace(/[ \t\f\v\u00a0\\]/g, '\\$&').replaceAll('\n', `\\${NEWLINE_SYMBOL}`);
}
