import { removing } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import type { Analysis } from '../analysis.js';
import { optionsOfTest } from '../options.js';
import { mayPrecede } from '../reach.js';
import type { TestFacts } from '../test-facts.js';

const defaultOf = ({ request }: TestFacts): string | undefined => request.default?.join(' ');

/** An option has one default, unless the others stand in branches that exclude each other. */
export const conflictingDefault: Rule<Analysis> = {
  name: 'conflicting-default',
  severity: 'warning',
  create({ factsOf, report }) {
    const latest = new Map<string, TestFacts>();
    return {
      test(test) {
        if (!test.default) return;
        const { range } = test.default;
        for (const { variable, title, facts } of optionsOfTest(factsOf(test))) {
          const earlier = latest.get(variable);
          if (!earlier || !mayPrecede(earlier.reach, range.start.offset)) latest.set(variable, facts);
          else if (defaultOf(earlier) !== defaultOf(facts))
            report({
              range,
              message: `${title} has the default '${defaultOf(earlier)}' already, from line ${earlier.test.range.start.line}`,
              suggestion: removing('Remove this default', test, range),
            });
        }
      },
    };
  },
};
