import { textOf } from '../../ast/index.js';
import type { Test } from '../../ast/index.js';
import { blockWithRole } from '../blocks.js';
import { askingFirst } from './advice/joined-tests.js';
import type { Finding, Source, StatementCheck } from './check.js';
import { testsAre } from './operand-forms.js';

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

/** A list succeeds only if all its tests do, so one that decides something does not name two targets. */
export const impossibleList: StatementCheck = {
  name: 'impossible-list',
  severity: 'warning',
  check(statement, source) {
    if (statement.kind === 'test')
      return statement.verb?.text === 'need' ? checkAlternatives(statement, source) : [];
    if (statement.kind !== 'if') return [];
    return statement.branches.flatMap(({ condition }) =>
      condition && condition.verb?.text !== 'need' ? checkAlternatives(condition, source) : [],
    );
  },
};
