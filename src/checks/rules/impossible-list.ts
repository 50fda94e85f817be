import { textOf } from '../../ast/index.js';
import type { Test } from '../../ast/index.js';
import { blockWithRole } from '../../codegen/index.js';
import { askingFirst } from '../advice/joined-tests.js';
import { testsAre } from '../operand-forms.js';
import type { Finding, Rule, Source } from '../rule.js';

function checkAlternatives(test: Test, source: Source): Finding[] {
  const { tests, operands, blocks, range } = test;
  if (!testsAre(test, /^(?:os|cpu|endian)$/) || new Set(textOf(operands)).size < 2) return [];
  if (blockWithRole(blocks, 'source')) return [];
  const statement = `${textOf(tests).join()} ${textOf(operands).join()}`;
  const asked = askingFirst(test, [statement], '||', source);
  const advice = asked ? `; ask first, and then write '${asked.expression}'` : '';
  const message = `'${statement}' holds only if all of them do, which is never${advice}`;
  return [{ range, message, suggestion: asked?.edit }];
}

/**
 * A condition or a `need` names one target. A list succeeds only if all of it does, so `os linux,darwin`
 * never does.
 */
export const impossibleList: Rule = {
  name: 'impossible-list',
  severity: 'warning',
  create: ({ report, ...source }) => ({
    test(test) {
      if (test.verb && test.verb.text !== 'use') checkAlternatives(test, source).forEach(report);
    },
    if({ branches }) {
      for (const { condition } of branches)
        if (condition && condition.verb?.text !== 'need')
          checkAlternatives(condition, source).forEach(report);
    },
  }),
};
