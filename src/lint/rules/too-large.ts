import { checkStatement } from '../../codegen/index.js';
import type { Rule } from '../rule.js';

/** A statement stays within the compiler's limits on probes and directories. */
export const tooLarge: Rule = {
  name: 'too-large',
  severity: 'error',
  create: ({ report, text, program }) => ({
    test({ test, refusal }) {
      // Any other refusal has a rule of its own.
      if (
        refusal !== undefined &&
        !checkStatement(test, { text, program }).some(({ severity }) => severity === 'error')
      )
        report({ range: test.range, message: refusal });
    },
  }),
};
