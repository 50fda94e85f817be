import type { Statement, Test } from '../../ast/index.js';
import { inserting } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import { optionsOf } from '../../codegen/index.js';
import type { Analysis } from '../analysis.js';
import { macrosOfProbe } from '../definitions.js';
import { spellingIn } from '../environment.js';
import { optionsOfFile } from '../options.js';

/** The first `want` that follows the option of this branch, and not an inner one. */
function firstWant(statements: readonly Statement[]): Test | undefined {
  for (const statement of statements) {
    if (statement.kind === 'test' && statement.verb?.text === 'want') return statement;
    for (const { condition, body } of statement.kind === 'if' ? statement.branches : []) {
      const found = firstWant([
        ...(condition ? [condition] : []),
        ...(optionsOf(condition).length > 0 ? [] : body),
      ]);
      if (found) return found;
    }
  }
  return undefined;
}

/** An automatic option defines no macro ahead of the `want` that can turn it off. */
export const prematureMacro: Rule<Analysis> = {
  name: 'premature-macro',
  severity: 'warning',
  create({ tests, files, factsOf, report }) {
    const automatic = new Set(
      optionsOfFile({ tests, files })
        .filter(({ facts }) => facts.request.default?.join() === 'auto')
        .map(({ variable }) => variable),
    );
    return {
      if({ branches }) {
        for (const { condition, body } of branches) {
          if (!condition || !optionsOf(condition).some((variable) => automatic.has(variable))) continue;
          const facts = factsOf(condition);
          const [macro] = facts.step?.probes.flatMap((probe) => macrosOfProbe(probe, facts)) ?? [];
          const [want, [operand]] = [firstWant(body), condition.operands];
          if (!macro || !want || !operand) continue;
          const name = spellingIn(facts.environment, macro);
          const advice = condition.name ? `move '${name} =' to the want` : `write 'opt - ${operand.text}'`;
          report({
            range: (condition.name ?? operand).range,
            message: `${name} stays defined if the want of line ${want.range.start.line} turns the option off; ${advice}`,
            suggestion: condition.name
              ? undefined
              : inserting("Add '-', to define no macro", operand.range.start, '- '),
          });
        }
      },
    };
  },
};
