import { statementChecker } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import type { Analysis } from '../analysis.js';

/** A test has operands that it can ask about, and `inc` has at most a file and a pattern. */
export const skippedOperand: Rule<Analysis> = {
  name: 'skipped-operand',
  severity: 'warning',
  create: ({ text, program, factsOf, report }) => ({
    directive({ keyword, operands }) {
      for (const { range, text } of keyword.text === 'inc' ? operands.slice(2) : [])
        report({ range, message: `'${text}' is ignored: inc takes a file and a pattern` });
    },
    test(test) {
      // An `exp` without a usable expression has an error already.
      if (test.tests[0]?.text === 'exp') return;
      for (const message of test.formula ? [] : (factsOf(test).step?.warnings ?? [])) {
        // A check that offers an edit has already explained why the operand is missing.
        if (
          test.operands.length === 0 &&
          statementChecker({ text, program })(test).some((each) => each.fix ?? each.suggestion)
        )
          return;
        const operand = test.operands.find(({ text }) => message.includes(`'${text}'`));
        report({ range: (operand ?? test).range, message });
      }
    },
  }),
};
