import type { Expression } from '../../ast/index.js';
import type { Rule } from '../../checks/index.js';
import type { Analysis } from '../analysis.js';
import { keepsVariables } from '../definitions.js';
import type { TestFacts } from '../test-facts.js';

/** The truth of an expression, if that is the same whatever its names hold. */
function truthOf(expression: Expression): boolean | undefined {
  if (expression.kind === 'number') return Number(expression.text) !== 0;
  if (expression.kind !== 'operation') return undefined;
  const [left, right] = expression.operands.map(truthOf);
  if (expression.operator === '!') return left === undefined ? undefined : !left;
  if (!/^(?:&&?|\|\|?)$/.test(expression.operator)) return undefined;
  const deciding = expression.operator.startsWith('|');
  if (left === deciding || right === deciding) return deciding;
  return left === right ? left : undefined;
}

function constantAnswer({ test, step }: TestFacts): boolean | undefined {
  const [probe, other] = step?.probes ?? [];
  if (!probe || other) return undefined;
  // An `exp` with a name fails if that name has succeeded before.
  const expression = probe.method === 'expression' && probe.defines === 'nothing' && test.formula?.expression;
  const holds = expression ? truthOf(expression) : probe.method === 'constant' ? probe.holds : undefined;
  return holds === undefined ? undefined : holds !== (test.negation !== undefined);
}

/** A key that is equal for two conditions that ask the same, with or without `!`. */
function questionOf({
  request: { verb, tests, operands, prereqs, groups, formula, source },
}: TestFacts): string {
  return JSON.stringify([verb, tests, operands, prereqs, groups, formula?.tree, source?.name, source?.text]);
}

/** Each branch of an `if` can be taken. */
export const unreachableBranch: Rule<Analysis> = {
  name: 'unreachable-branch',
  severity: 'warning',
  create: ({ factsOf, report }) => ({
    if({ branches }) {
      const failed = new Map<string, TestFacts>();
      let alwaysTaken: number | undefined;
      for (const { keyword, condition } of branches) {
        const never = (why: string): void =>
          report({ range: keyword.range, message: `this branch is never reached: ${why}` });
        const facts = condition && factsOf(condition);
        if (alwaysTaken !== undefined) never(`the condition of line ${alwaysTaken} always holds`);
        if (alwaysTaken !== undefined || !facts?.step?.probes.length) continue;

        const question = questionOf(facts);
        const earlier = failed.get(question);
        const answer = earlier ? earlier.request.negated !== facts.request.negated : constantAnswer(facts);
        if (answer) alwaysTaken = keyword.range.start.line;
        else if (answer === false)
          never(
            earlier
              ? `line ${earlier.test.range.start.line} has the same condition`
              : 'its condition never holds',
          );

        // A probe sets names that expressions read, and a shell block can change any answer.
        const setsNames = facts.step.probes.some(({ defines }) => defines !== 'nothing');
        for (const [key, { request }] of failed) if (setsNames && request.formula) failed.delete(key);
        if (!earlier && !(setsNames && facts.request.formula)) failed.set(question, facts);
        if (facts.test.verb || facts.test.blocks.some(keepsVariables)) failed.clear();
      }
    },
  }),
};
