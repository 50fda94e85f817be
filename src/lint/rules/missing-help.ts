import type { Rule } from '../../checks/index.js';
import { isProject } from '../../codegen/index.js';
import type { Analysis } from '../analysis.js';
import { optionsOfFile, optionsOfTest } from '../options.js';

/** In a file with `project`, one mention of each option has a note, which is its help text. */
export const missingHelp: Rule<Analysis> = {
  name: 'missing-help',
  severity: 'warning',
  create({ program, tests, files, factsOf, report }) {
    if (!program.statements.some(isProject)) return {};
    const described = optionsOfFile({ tests, files }).filter(({ facts }) => facts.request.note);
    const done = new Set(described.map(({ variable }) => variable));
    return {
      test(test) {
        for (const { variable, title } of optionsOfTest(factsOf(test))) {
          if (done.has(variable)) continue;
          done.add(variable);
          report({ range: test.range, message: `${title} has no help text; add 'note{ what it does }end'` });
        }
      },
    };
  },
};
