// Helpers that rules use to find places in a text, and to make the edits that they offer.
import { partsOf } from '../ast/index.js';
import type { Test } from '../ast/index.js';
import type { Fix, Position, Range } from '../source/index.js';
import type { Finding } from './rule.js';

export const textIn = (text: string, { start, end }: Range): string => text.slice(start.offset, end.offset);

/** The position of an offset, counted from a position before it. */
export function positionFrom(text: string, from: Position, offset: number): Position {
  const lines = text.slice(from.offset, offset).split('\n');
  const column = (lines.length === 1 ? from.column : 1) + (lines.at(-1) ?? '').length;
  return { offset, line: from.line + lines.length - 1, column };
}

/** The range of some characters that start `index` characters after a position. */
export function rangeFrom(text: string, from: Position, index: number, length: number): Range {
  const start = positionFrom(text, from, from.offset + index);
  return { start, end: positionFrom(text, start, start.offset + length) };
}

/** What stands before a position on its line. */
export const leadOf = (text: string, { offset, column }: Position): string =>
  text.slice(offset - column + 1, offset);

export const indentAt = (text: string, position: Position): string =>
  /^[ \t]*/.exec(leadOf(text, position))?.[0] ?? '';

export const replacing = ({ range }: { readonly range: Range }, text: string): Fix => ({
  title: `Change to '${text}'`,
  range,
  text,
});

/** A finding that says what to write instead. Its edit is a `fix` if it is certain, and else a `suggestion`. */
export function rewrite(
  range: Range,
  why: string,
  meant: string,
  kind: 'fix' | 'suggestion' = 'fix',
): Finding {
  return { range, message: `${why}; write '${meant}'`, [kind]: replacing({ range }, meant) };
}

export const inserting = (title: string, at: Position, text: string): Fix => ({
  title,
  range: { start: at, end: at },
  text,
});

export const deleting = (title: string, start: Position, end: Position): Fix => ({
  title,
  range: { start, end },
  text: '',
});

/** Deletes a part of a test together with the blanks before it. */
export function removing(title: string, test: Test, { start, end }: Range): Fix {
  const before = partsOf(test).findLast(({ range }) => range.end.offset <= start.offset);
  return deleting(title, before?.range.end ?? start, end);
}
