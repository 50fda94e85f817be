import { inserting } from '../../codegen/index.js';
import type { Rule } from '../rule.js';

/** `extensions`, `largefile` and `threads` turn something on only under `use` or `need`. */
export const missingUse: Rule = {
  name: 'missing-use',
  severity: 'warning',
  create: ({ report }) => ({
    test({ test, step, isCondition }) {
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
