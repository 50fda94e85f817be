import { tokenMatcher } from 'chevrotain';
import type { IToken } from 'chevrotain';
import type { Comment, Word } from '../ast/index.js';
import { tokens, unescapeWord, unquoteFlag } from '../lexer/index.js';
import type { Diagnostic, Position, Range } from '../source/index.js';

function wordOf(raw: string, range: Range): Word {
  const word: Word = { kind: 'word', text: unescapeWord(raw), range };
  if (!raw.includes('\\$')) return word;
  const plainDollars = [...raw.matchAll(/\\[^]/g)].flatMap(({ 0: escape, index }) =>
    escape === '\\$' ? unescapeWord(raw.slice(0, index)).length : [],
  );
  return { ...word, plainDollars };
}

/** Turns offsets in one text into located nodes, and collects its syntax errors. */
export class SourceMap {
  readonly diagnostics: Diagnostic[] = [];
  private readonly lineStarts = [0];

  constructor(readonly text: string) {
    for (let end = -1; (end = text.indexOf('\n', end + 1)) >= 0;) this.lineStarts.push(end + 1);
  }

  private position(offset: number): Position {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { offset, line: low + 1, column: offset - (this.lineStarts[low] ?? 0) + 1 };
  }

  range(start: number, end: number): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  rangeOf({ startOffset, image }: IToken): Range {
    return this.range(startOffset, startOffset + image.length);
  }

  word(token: IToken): Word {
    const { image, startOffset } = token;
    if (!tokenMatcher(token, tokens.QuotedFlag)) return wordOf(image, this.rangeOf(token));
    const isMacroArgument = this.text.slice(0, startOffset).trimEnd().endsWith('-D');
    return wordOf(unquoteFlag(image, isMacroArgument), this.rangeOf(token));
  }

  comment(token: IToken): Comment {
    return { kind: 'comment', text: token.image, range: this.rangeOf(token) };
  }

  /** The non-empty pieces of a word between its commas. */
  splitAtCommas(word: Word): Word[] {
    if (/^[^,]+$/.test(word.text)) return [word];
    const { range } = word;
    const start = range.start.offset;
    const pieces = this.text.slice(start, range.end.offset).matchAll(/(?:\\\n)*([^,]*)/g);
    return [...pieces].flatMap(({ 0: match, 1: raw = '', index }): Word[] => {
      const end = start + index + match.length;
      const piece = wordOf(raw, this.range(end - raw.length, end));
      return piece.text === '' ? [] : [piece];
    });
  }

  error(range: Range, message: string, rule: 'syntax' | 'unbalanced' = 'syntax'): void {
    this.diagnostics.push({ rule, severity: 'error', message, range });
  }
}
