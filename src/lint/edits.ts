import { partsOf } from '../ast/index.js';
import type { Test } from '../ast/index.js';
import type { Fix, Range } from '../source/index.js';

/** Removes a part of a test together with the blanks before it. */
export function removing(title: string, test: Test, { start, end }: Range): Fix {
  const before = partsOf(test).findLast(({ range }) => range.end.offset <= start.offset);
  return { title, range: { start: before?.range.end ?? start, end }, text: '' };
}
