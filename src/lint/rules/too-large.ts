import { statementChecker } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import type { Analysis } from '../analysis.js';

/** A statement stays within the compiler's limits on probes and directories. */
export const tooLarge: Rule<Analysis> = {
  name: 'too-large',
  severity: 'error',
  create: ({ text, program, factsOf, report }) => ({
    test(test) {
      const { refusal } = factsOf(test);
      // If a check finds an error in the test, that error is why it could not be planned.
      if (
        refusal !== undefined &&
        !statementChecker({ text, program })(test).some(({ severity }) => severity === 'error')
      )
        report({ range: test.range, message: refusal });
    },
  }),
};
