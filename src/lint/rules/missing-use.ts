import { inserting } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import type { Analysis } from '../analysis.js';

/** `extensions`, `largefile` and `threads` turn something on only under `use` or `need`. */
export const missingUse: Rule<Analysis> = {
  name: 'missing-use',
  severity: 'warning',
  create: ({ factsOf, report }) => ({
    test(test) {
      const { step, isCondition } = factsOf(test);
      const probe = step?.probes.find(({ method }) => method === 'setup');
      if (!probe || test.verb || test.name || test.blocks.length > 0 || isCondition) return;
      report({
        range: test.range,
        message: `this only asks, and turns nothing on; write 'use ${probe.test}'`,
        suggestion: inserting("Add 'use'", test.range.start, 'use '),
      });
    },
  }),
};
