import type { Rule } from '../../checks/index.js';
import { blockKindOf, blockWithRole } from '../../codegen/index.js';

/** A statement has one source block, and one block of each other role. */
export const replacedBlock: Rule = {
  name: 'replaced-block',
  severity: 'warning',
  create: ({ report }) => ({
    block(block, test) {
      const { role } = blockKindOf(block.name);
      const last = blockWithRole(test.blocks, role);
      if (!last || last === block || role === 'ignored') return;
      const { line } = block.range.start;
      report({
        range: last.opener.range,
        message: `${last.name}{ replaces the ${block.name}{ block of line ${line}, which has no effect`,
      });
    },
  }),
};
