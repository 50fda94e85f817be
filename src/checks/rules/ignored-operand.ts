import { prereqsOf, textOf } from '../../ast/index.js';
import type { Directive, Test, Word } from '../../ast/index.js';
import { statementFileOf, testKinds } from '../../codegen/index.js';
import { hasSlot, options, prereqKinds, readSetting } from '../../plan/index.js';
import type { Rule } from '../rule.js';
import { brokenLists } from './space-after-comma.js';

function ignoredByDirective({ keyword, operands }: Directive): readonly Word[] {
  if (keyword.text === 'ver') return operands.slice(2);
  const setting = keyword.text === 'set' ? readSetting(textOf(operands)) : undefined;
  return setting && !options[setting.option].value ? operands.slice(1) : [];
}

function ignoredByTest(test: Test): readonly Word[] {
  const words = prereqsOf(test);
  if (statementFileOf(test) !== undefined) return words;
  if (test.tests.some(({ text }) => testKinds.get(text)?.takesWords || hasSlot(text))) return [];
  const reported = new Set(brokenLists(test).map(([, after]) => after));
  // `tst - name` is the silent form of `tst name`.
  const silentName = test.operands[0]?.text === '-' ? test.groups[0]?.prereqs[0] : undefined;
  const kinds = prereqKinds(textOf(words));
  return words.filter((word, index) => {
    const kind = kinds[index];
    if (kind !== 'words' && (kind !== 'files' || word.text.endsWith('.h'))) return false;
    // Old files write `}end && {` between two blocks, so `&&` is not reported.
    return word.text !== '&&' && word !== silentName && !hasSlot(word.text) && !reported.has(word);
  });
}

/** Every word of a statement has an effect. */
export const ignoredOperand: Rule = {
  name: 'ignored-operand',
  severity: 'warning',
  create({ report }) {
    const reportIgnored = (words: readonly Word[], tail: Word | undefined): void => {
      for (const { range, text } of words) report({ range, message: `'${text}' is ignored` });
      if (!tail || tail.text.trim() === ':') return;
      const message = "the rest of the line is ignored: ':' separates statements only on the command line";
      report({ range: tail.range, message });
    };
    return {
      directive: (directive) => reportIgnored(ignoredByDirective(directive), directive.tail),
      test: (test) => reportIgnored(ignoredByTest(test), test.tail),
    };
  },
};
