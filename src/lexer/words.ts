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

const QUOTED = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;
const TAKES_TEXT = '-[DILF]|-isystem|-iquote|-idirafter|-include|-isysroot|--sysroot|-framework|-Xlinker';

/** A flag, or the separate argument of one, in which quotes hold blanks: `-I"my dir"` or `-D NAME="two words"`. */
export const QUOTED_FLAG = String.raw`(?:(?=-)|(?<=[ \t](?:${TAKES_TEXT})[ \t]+))(?=\S*["'])(?:${QUOTED}|${WORD_CHARACTER})+`;

/** Takes the quotes out of such a flag. In the value of a macro they are C's own, and stay. */
export function unquoteFlag(raw: string, isMacroArgument: boolean): string {
  if (isMacroArgument || /^-(?:Wp,-)?D/.test(raw)) return raw;
  return raw.replace(new RegExp(String.raw`\\[^]|${QUOTED}`, 'g'), (part) =>
    part.startsWith('\\') ? part : part.slice(1, -1),
  );
}

export function unescapeWord(raw: string): string {
  if (!raw.includes('\\')) return raw;
  return raw.replace(/\\([^]?)/g, (_, next: string) =>
    next === '\n' ? '' : next === NEWLINE_SYMBOL ? '\n' : next,
  );
}

export function escapeWord(text: string): string {
  const special = text.startsWith('-') ? /[ \t\f\v\u00a0\\"']/g : /[ \t\f\v\u00a0\\]/g;
  return text.replace(special, '\\$&').replaceAll('\n', `\\${NEWLINE_SYMBOL}`);
}
