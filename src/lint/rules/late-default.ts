import type { Rule } from '../../checks/index.js';
import { isFlagVariable } from '../../plan/index.js';
import type { Analysis } from '../analysis.js';
import { mayPrecede } from '../reach.js';
import type { TestFacts } from '../test-facts.js';

/** The probe methods that ask nothing of the compiler. */
const WITHOUT_COMPILER = /^(?:option|tool|command|path|expression|echo|guard|constant)$/;

const usesCompiler = ({ step, request }: TestFacts): boolean =>
  !/^(?:cat|run|cross)$/.test(request.source?.name ?? '') &&
  (step?.probes.some(({ method }) => !WITHOUT_COMPILER.test(method)) ?? false);

/** A default for the compiler or its flags comes before the first probe. */
export const lateDefault: Rule<Analysis> = {
  name: 'late-default',
  severity: 'warning',
  create({ factsOf, report }) {
    const probed: TestFacts[] = [];
    return {
      test(test) {
        if (usesCompiler(factsOf(test))) probed.push(factsOf(test));
      },
      directive({ keyword, operands: [word], range }) {
        if (keyword.text !== 'default' || !word || !(word.text === 'CC' || isFlagVariable(word.text))) return;
        const first = probed.find(({ reach }) => mayPrecede(reach, range.start.offset));
        if (first)
          report({
            range,
            message: `earlier tests do not get this ${word.text}; put it before line ${first.test.range.start.line}`,
          });
      },
    };
  },
};
