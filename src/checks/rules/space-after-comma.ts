import type { Test, Word } from '../../ast/index.js';
import { blockWithRole } from '../../codegen/index.js';
import { prereqKind } from '../../plan/index.js';
import { deleting } from '../edits.js';
import type { Rule } from '../rule.js';

/** The pairs of words that would be one list but for a space at a comma. */
export function brokenLists({ words, tests, formula, blocks, default: fallback }: Test): [Word, Word][] {
  if (formula || (/^(?:ld)?flag$/.test(tests[0]?.text ?? '') && !blockWithRole(blocks, 'source'))) return [];
  const end = fallback?.range.start.offset ?? Infinity;
  return words.flatMap((word, index): [Word, Word][] => {
    const next = words[index + 1];
    if (!next || next.range.start.offset >= end) return [];
    const [from, to] = [word.range.end.offset, next.range.start.offset];
    if (blocks.some(({ range }) => from <= range.start.offset && range.end.offset <= to)) return [];
    if (word.text.endsWith(',')) return /^[-+]|\.h$/.test(next.text) ? [] : [[word, next]];
    // A list that a script has built may start with a comma, so `lib ,a,b` is not reported.
    return next.text.startsWith(',') && index > 0 && word.text !== '-' && prereqKind(word.text) !== 'flags'
      ? [[word, next]]
      : [];
  });
}

/** A list is one word: what follows a space is not part of it. */
export const spaceAfterComma: Rule = {
  name: 'space-after-comma',
  severity: 'warning',
  create: ({ report }) => ({
    test(test) {
      for (const [before, after] of brokenLists(test)) {
        report({
          range: after.range,
          message: `'${after.text}' is not part of the list, because of the space at the comma`,
          fix: deleting('Remove the space', before.range.end, after.range.start),
        });
      }
    },
  }),
};
