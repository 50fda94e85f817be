import type { Rule } from '../../checks/index.js';
import { closest, didYouMean } from '../../source/index.js';
import type { Analysis } from '../analysis.js';

type Known = readonly Pick<Rule, 'name' | 'severity'>[];

function problemWith(name: string, known: Known): string | undefined {
  const rule = known.find((each) => each.name === name);
  if (rule)
    return rule.severity === 'error' ? `${name} stops every run, so it cannot be silenced` : undefined;
  const names = known.map((each) => each.name);
  return `${name}: unknown rule${didYouMean(closest(name, names))}`;
}

/** A silencing comment names rules that can be silenced, and has a statement to apply to. */
export const badSilence = (knownRules: () => Known): Rule<Analysis> => ({
  name: 'bad-silence',
  severity: 'warning',
  create: ({ silencers, report }) => ({
    program() {
      for (const { comment, rules, target } of silencers) {
        const messages = rules.flatMap((name) => problemWith(name, knownRules()) ?? []);
        if (rules.length === 0) messages.push('this comment names no rule, so it silences nothing');
        else if (!target) messages.push('no statement follows, so this comment silences nothing');
        for (const message of messages) report({ range: comment.range, message });
      }
    },
  }),
});
