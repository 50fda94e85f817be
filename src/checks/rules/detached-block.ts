import type { Test } from '../../ast/index.js';
import { blockKindOf } from '../../codegen/index.js';
import type { Fix } from '../../source/index.js';
import { leadOf } from '../edits.js';
import type { Rule } from '../rule.js';
import { looksLikeStatement } from './statement-in-text.js';

/** If a statement starts its line, gives the line before it, and the edit that joins the two lines. */
function lineBefore({ range: { start } }: Test, text: string): { line: string; joining?: Fix } | undefined {
  const end = start.offset - start.column;
  if (end <= 0 || leadOf(text, start).trim() !== '') return undefined;
  const from = text.lastIndexOf('\n', end - 1) + 1;
  const line = text.slice(from, end).trimEnd();
  const range = {
    start: { offset: from + line.length, line: start.line - 1, column: line.length + 1 },
    end: start,
  };
  return { line, joining: line.includes('#') ? undefined : { title: 'Join the lines', range, text: ' ' } };
}

/** A block that depends on a test opens on that test's line. On the next line, it is a statement by itself. */
export const detachedBlock: Rule = {
  name: 'detached-block',
  severity: 'warning',
  create: ({ text, report }) => ({
    test(test) {
      if (test.words.length > 0) return;
      const [block, other] = test.blocks;
      const role = block && !other ? blockKindOf(block.name).role : '';
      const before = /^(?:yes|no|fail)$/.test(role) ? lineBefore(test, text) : undefined;
      if (!block || !before) return;
      const { line, joining } = before;
      const followsTest =
        looksLikeStatement(line) && !/^\s*(?:print|define|header|add|ref|iff|nop|warning)\b/.test(line);
      // On the line after an `if`, an unnamed block starts the branch's body, which has the effect that was meant.
      const isDetached =
        role === 'yes' ? followsTest && !/^\s*(?:el)?if\s/.test(line) : followsTest || line.endsWith('}end');
      if (!isDetached) return;
      const effect = role === 'yes' ? 'is always written' : 'never takes effect';
      const message = `this block belongs to no test, so it ${effect}; open it at the end of the line before`;
      report({ range: block.opener.range, message, suggestion: joining });
    },
  }),
};
