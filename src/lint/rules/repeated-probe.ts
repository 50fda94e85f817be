import type { Rule } from '../../checks/index.js';
import type { Analysis } from '../analysis.js';
import { keepsVariables, macrosOfProbe } from '../definitions.js';
import type { TestFacts } from '../test-facts.js';

/** All that an answer depends on, besides the test and its operand. */
function circumstancesOf({ request, step }: TestFacts): string {
  const { negated, source, tests, operands, groups } = request;
  // A statement's probes choose a prereq group together, so each answer then depends on the other probes.
  const otherProbes = groups.length > 1 && [tests, operands];
  return JSON.stringify([negated, source?.name, source?.text, step?.attempts, otherProbes]);
}

/** Whether something depends on the test's answer, which is a reason to repeat a probe. */
function usesAnswer({ isCondition, request }: TestFacts): boolean {
  const { verb, yes, no, pass, fail, tests } = request;
  return (
    isCondition ||
    tests.includes('replace') ||
    [verb, yes, no, pass, fail, request.default].some((part) => part !== undefined)
  );
}

/** A probe is not repeated while nothing could have changed its answer. */
export const repeatedProbe: Rule<Analysis> = {
  name: 'repeated-probe',
  severity: 'warning',
  create({ factsOf, report }) {
    const asked = new Map<string, TestFacts>();
    return {
      directive({ keyword }) {
        if (!/^(?:comment|api|ver|inc|add|warning|error)$/.test(keyword.text)) asked.clear();
      },
      test(test) {
        const facts = factsOf(test);
        const { step } = facts;
        const circumstances = circumstancesOf(facts);
        const seen = new Set<string>();
        for (const probe of step?.probes ?? []) {
          if (probe.method === 'expression' || macrosOfProbe(probe, facts).length === 0) continue;
          const question = `${probe.test} ${probe.operand} ${probe.macro.plain} ${circumstances}`;
          const earlier = asked.get(question);
          if (!earlier || earlier.reach.surelyUntil <= test.range.start.offset) asked.set(question, facts);
          else if ((earlier === facts || !usesAnswer(facts)) && !seen.has(question)) {
            seen.add(question);
            report({
              range: (test.operands.findLast(({ text }) => text === probe.operand) ?? test).range,
              message: `${probe.test} ${probe.operand} repeats the probe of line ${earlier.test.range.start.line}`,
            });
          }
        }
        if (!step || test.verb || test.blocks.some(keepsVariables)) asked.clear();
      },
    };
  },
};
