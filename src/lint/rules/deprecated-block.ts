import { bodyOf, textOf } from '../../ast/index.js';
import type { Block, Test } from '../../ast/index.js';
import { textIn } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import type { Fix } from '../../source/index.js';

/** A brace in the wrong place would nest in the unnamed block or close it; and in `pth`, braces are words. */
function asUnnamed(block: Block, test: Test, text: string): Fix | undefined {
  const deciding = [...block.inline, ...block.lines.map((line) => line.trim().split(/\s/, 1)[0] ?? '')];
  const isSafe = !deciding.some((word) => /^(?:\{|\};?)$/.test(word)) && !textOf(test.tests).includes('pth');
  if (!isSafe || !block.closer) return undefined;
  return { title: 'Change to { }', range: block.range, text: `{${textIn(text, bodyOf(block))}}` };
}

/** Text depends on an answer through `if` and unnamed blocks. */
export const deprecatedBlock: Rule = {
  name: 'deprecated-block',
  severity: 'hint',
  create: ({ text, report }) => ({
    block(block, test) {
      const { range } = block.opener;
      if (block.name === 'no')
        report({ range, message: 'no{ is deprecated; use if, and else with a { } block' });
      if (block.name !== 'yes') return;
      report({ range, message: 'yes{ is deprecated; use a { } block', fix: asUnnamed(block, test, text) });
    },
  }),
};
