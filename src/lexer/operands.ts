import { closerMatcher } from './block-body.js';
import { BLOCK_OPENER, escapeWord } from './words.js';

const IS_OPENER = new RegExp(`^${BLOCK_OPENER}$`);

/**
 * Writes command-line operands as the text that means the same. Each operand is one word and `:` ends a
 * statement. An operand that starts a statement or holds a line end is iffe text already, and is not escaped.
 */
export function operandsToText(operands: readonly string[]): string {
  let text = '';
  let closes: ((word: string) => boolean) | undefined;
  for (const operand of operands) {
    const startsStatement = text === '' || text.endsWith('\n');
    const isFile = /\.iffe?$/.test(operand) && !/^run\s/.test(operand);
    let written = escapeWord(operand);
    if (closes) {
      if (closes(operand)) closes = undefined;
    } else if (operand === ':') written = '\n';
    else if (IS_OPENER.test(operand)) closes = closerMatcher(operand);
    else if ((startsStatement && !isFile) || operand.includes('\n')) written = operand;
    text += startsStatement || written === '\n' ? written : ` ${written}`;
  }
  return text;
}
