import { blockWithRole, testKinds } from '../../codegen/index.js';
import type { Rule } from '../rule.js';

/** `tst` and `var` have a source block. */
export const missingSource: Rule = {
  name: 'missing-source',
  severity: 'error',
  create: ({ report }) => ({
    test({ tests, blocks }) {
      if (blockWithRole(blocks, 'source')) return;
      for (const { text, range } of tests.filter(({ text }) => testKinds.get(text)?.needsSource))
        report({ range, message: `${text} needs a source block, such as compile{ ... }end` });
    },
  }),
};
