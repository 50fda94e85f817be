import { prereqsOf, textOf } from '../../ast/index.js';
import { inserting } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import { hasSlot, headerNeededBy } from '../../plan/index.js';
import type { Analysis } from '../analysis.js';

/** A test of a well-known declaration has a prereq header. Without any, the answer is always no. */
export const missingPrereq: Rule<Analysis> = {
  name: 'missing-prereq',
  severity: 'warning',
  create: ({ factsOf, report }) => ({
    test(test) {
      const { step, request, environment } = factsOf(test);
      const mayInclude = (word: string): boolean => !/^-[lDLW]|^-$/.test(word) || hasSlot(word);
      const hasHeaders =
        environment.headers.length > 0 ||
        environment.stdio.join() !== 'stdio.h' ||
        textOf(prereqsOf(test)).some(mayInclude);
      const last = test.operands.at(-1);
      if (hasHeaders || request.source || !last) return;
      const needy = step?.probes.filter(headerNeededBy) ?? [];
      const headers = [...new Set(needy.map(headerNeededBy))].join(' ');
      if (!needy[0]) return;
      const { operand } = needy[0];
      report({
        range: (test.operands.find(({ text }) => text === operand) ?? test).range,
        message: `no header here declares ${operand}, so the answer is no; add the prereq '${headers}'`,
        suggestion: inserting(`Add '${headers}'`, last.range.end, ` ${headers}`),
      });
    },
  }),
};
