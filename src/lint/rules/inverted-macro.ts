import { inserting } from '../../codegen/index.js';
import { keepsMacroSense } from '../../plan/index.js';
import { macrosOfProbe, spellingsOf } from '../definitions.js';
import { spellingIn } from '../environment.js';
import type { Rule } from '../rule.js';

/** These keep the sense of their macro under `!`, or have only a name that the author chose. */
const UNAFFECTED = /^(?:header|native|command|expression)$/;

/** A negated test defines no macro, or one that the author names. */
export const invertedMacro: Rule = {
  name: 'inverted-macro',
  severity: 'warning',
  create: ({ report }) => ({
    test(facts) {
      const { negation, name, verb } = facts.test;
      if (!negation || name || verb || (facts.isCondition && facts.step && keepsMacroSense(facts.step)))
        return;
      const probe = facts.step?.probes.find(
        (each) => !UNAFFECTED.test(each.method) && macrosOfProbe(each, facts).length > 0,
      );
      if (!probe) return;
      const macro = spellingIn(facts.environment, spellingsOf(probe));
      report({
        range: negation.range,
        message: `'!' defines ${macro} in the opposite sense; write '- !' to define nothing`,
        suggestion: inserting("Add '-', to define no macro", negation.range.start, '- '),
      });
    },
  }),
};
