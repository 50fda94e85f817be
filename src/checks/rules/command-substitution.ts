import { prereqsOf } from '../../ast/index.js';
import type { Word } from '../../ast/index.js';
import { needsShell, withPlainDollars } from '../../plan/index.js';
import type { Rule } from '../rule.js';

/** Operands are never run as commands. */
export const commandSubstitution: Rule = {
  name: 'command-substitution',
  severity: 'error',
  create({ report }) {
    const message = 'only $name, ${name} and ${name-default} expand here; run commands in a pass{ block';
    const check = (words: readonly Word[]): void => {
      for (const word of words)
        if (needsShell(withPlainDollars(word))) report({ range: word.range, message });
    };
    return {
      directive({ keyword, operands }) {
        if (/^(?:add|str|default|mkdir|inc|include|header|reference)$/.test(keyword.text)) check(operands);
      },
      test: (test) => check([...test.tests, ...test.operands, ...prereqsOf(test)]),
    };
  },
};
