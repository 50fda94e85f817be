import { bodyOf, partsOf } from '../../ast/index.js';
import type { Block, Test } from '../../ast/index.js';
import { testKinds } from '../../codegen/index.js';
import type { Fix } from '../../source/index.js';
import { leadOf, textIn } from '../edits.js';
import type { Rule } from '../rule.js';

const STATEMENT = /^\s*(?:(?:el)?if\s+)?(?:\w+\s+=\s+)?(?:[-!]\s+)*([a-z]+)(?:,[a-z]+)*\s+[-\w$][^;]*$/;

/** Whether a line is far more likely iffe than C, shell or prose. */
export function looksLikeStatement(line: string): boolean {
  const word = STATEMENT.exec(line)?.[1] ?? '';
  return testKinds.has(word) || /^(?:use|need|want|add|ref|print|define|header|error|warning)$/.test(word);
}

function withoutBraces(test: Test, block: Block, text: string): Fix | undefined {
  const [before, last] = partsOf(test).slice(-2);
  const isCondition = /\b(?:if|elif)\s+$/.test(leadOf(text, test.range.start));
  const follows = isCondition ? last === block : test.words.length === 0 && test.blocks.length === 1;
  if (!follows || !block.closer) return undefined;
  const body = textIn(text, bodyOf(block)).trimEnd();
  const start = isCondition && before ? before.range.end : block.range.start;
  return {
    title: 'Remove the braces',
    range: { start, end: block.range.end },
    text: isCondition && block.inline.length > 0 ? `\n\t${body.trimStart()}` : body,
  };
}

/** Braces hold text for the header. The statements of a branch stand without any. */
export const statementInText: Rule = {
  name: 'statement-in-text',
  severity: 'warning',
  create: ({ text, report }) => ({
    test(test) {
      for (const block of test.blocks.filter(({ name, closer }) => name === '' && closer)) {
        const first = block.inline.join(' ') || block.lines.find((line) => line.trim() !== '');
        if (first === undefined || !looksLikeStatement(first)) continue;
        report({
          range: block.opener.range,
          message: `'${first.trim()}' is copied to the header, not run; the statements of a branch need no braces`,
          suggestion: withoutBraces(test, block, text),
        });
      }
    },
  }),
};
