import { blockWithRole } from '../blocks.js';
import { testKinds } from '../families/index.js';
import type { StatementCheck } from './check.js';

/** `tst` and `var` have a source block. */
export const missingSource: StatementCheck = {
  name: 'missing-source',
  severity: 'error',
  check(statement) {
    if (statement.kind !== 'test' || blockWithRole(statement.blocks, 'source')) return [];
    return statement.tests
      .filter(({ text }) => testKinds.get(text)?.needsSource)
      .map(({ text, range }) => ({
        range,
        message: `${text} needs a source block, such as compile{ ... }end`,
      }));
  },
};
