// Finds where a block's body ends, and splits that body into words and lines.
import { BLANK, REST_OF_LINE, unescapeWord, WORD } from './words.js';

const NEXT_INLINE_WORD = new RegExp(`${BLANK}*(${WORD})?`, 'y');
const OPENER_LINE = new RegExp(REST_OF_LINE, 'y');
const FIRST_WORD_OF_NEXT_LINE = /\n[ \t]*([^ \t\f\v\u00a0\n]*)[^\n]*/y;

/** Makes a function that takes a block's words in turn, and says which one closes it. Blocks of one name nest. */
export function closerMatcher(opener: string): (word: string) => boolean {
  const closer = opener === '{' ? '}' : '}end';
  let depth = 1;
  return (word) => {
    if (word === opener) depth++;
    else if (word === closer || word === `${closer};`) depth--;
    return depth === 0;
  };
}

/**
 * Where the closer of the block whose body starts at `offset` stands, or the end of the text.
 * On the opener's line any word can close it; on later lines only the first.
 */
export function findBlockEnd(text: string, offset: number, opener: string): number {
  const closes = closerMatcher(opener);
  let position = offset;
  for (;;) {
    NEXT_INLINE_WORD.lastIndex = position;
    const word = NEXT_INLINE_WORD.exec(text)?.[1];
    position = NEXT_INLINE_WORD.lastIndex;
    if (word === undefined) break;
    if (closes(word)) return position - word.length;
  }
  FIRST_WORD_OF_NEXT_LINE.lastIndex = position;
  for (let line; (line = FIRST_WORD_OF_NEXT_LINE.exec(text));) {
    const word = line[1] ?? '';
    if (closes(word)) return line.index + line[0].indexOf(word);
  }
  return text.length;
}

/** A body line loses one leading blank. One with a `#` loses all, as old preprocessors want `#` in column 1. */
function stripIndent(line: string): string {
  return line.replace(line.includes('#') ? /^[ \t]+/ : /^[ \t]/, '');
}

export function splitBlockBody(body: string): { inline: string[]; lines: string[] } {
  OPENER_LINE.lastIndex = 0;
  const openerLine = OPENER_LINE.exec(body)?.[0] ?? '';
  const words = openerLine.match(new RegExp(WORD, 'g')) ?? [];
  return {
    inline: words.map(unescapeWord).filter((word) => word !== ''),
    // The first piece ends the opener's line, and the last is the closer's indent.
    lines: body.slice(openerLine.length).split('\n').slice(1, -1).map(stripIndent),
  };
}
