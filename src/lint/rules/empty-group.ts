import { removing } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';

/** A prereq group holds prereqs. One empty group among others is allowed: it tries the test without any. */
export const emptyGroup: Rule = {
  name: 'empty-group',
  severity: 'warning',
  create: ({ report }) => ({
    test(test) {
      const empty = test.groups.filter(({ prereqs }) => prereqs.length === 0);
      for (const [index, { range }] of empty.entries()) {
        const edit = removing("Remove the '-'", test, range);
        if (index > 0)
          report({ range, message: 'this empty prereq group repeats an earlier one', fix: edit });
        else if (test.groups.length === 1)
          report({ range, message: 'this prereq group is empty', fix: edit });
      }
    },
  }),
};
