import { inserting } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import type { Analysis } from '../analysis.js';
import { macrosOfProbe } from '../definitions.js';
import { spellingIn } from '../environment.js';

/** The probe methods whose macro keeps its sense under `!`, or is always named by the author. */
const UNAFFECTED = /^(?:header|native|command|expression)$/;

/** A negated test defines no macro, or one that the author names. */
export const invertedMacro: Rule<Analysis> = {
  name: 'inverted-macro',
  severity: 'warning',
  create: ({ factsOf, report }) => ({
    test(test) {
      const facts = factsOf(test);
      const { negation, name, verb } = test;
      if (!negation || name || verb || (facts.isCondition && facts.step?.keepsSense)) return;
      const probe = facts.step?.probes.find(
        (each) => !UNAFFECTED.test(each.method) && macrosOfProbe(each, facts).length > 0,
      );
      if (!probe) return;
      const macro = spellingIn(facts.environment, probe.macro);
      report({
        range: negation.range,
        message: `'!' defines ${macro} in the opposite sense; write '- !' to define nothing`,
        suggestion: inserting("Add '-', to define no macro", negation.range.start, '- '),
      });
    },
  }),
};
