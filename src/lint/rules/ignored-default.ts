import { removing } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import { expandAliases, testKinds } from '../../codegen/index.js';
import { hasSlot } from '../../plan/index.js';
import type { Analysis } from '../analysis.js';
import type { TestFacts } from '../test-facts.js';

function whatIgnoresDefault({ request, isSilent }: TestFacts): string | undefined {
  if (request.source) return 'a test with a source block';
  const tests = expandAliases(request.tests);
  if (tests.some((test) => hasSlot(test) || !testKinds.has(test))) return undefined;
  if (!tests.some((test) => testKinds.get(test)?.takesDefault)) return request.tests.join();
  // The default of `opt` is left to the rule misleading-operand.
  if (tests.join() === 'opt') return undefined;
  // A default makes `pth` and `with` succeed, with or without a macro.
  return isSilent && !tests.some((test) => /^(?:pth|with)$/.test(test))
    ? 'a test that defines no macro'
    : undefined;
}

/** Only `key`, `lib`, `mac`, `mth`, `opt`, `pth`, `replace`, `typ` and `with` have a default. */
export const ignoredDefault: Rule<Analysis> = {
  name: 'ignored-default',
  severity: 'warning',
  create: ({ factsOf, report }) => ({
    test(test) {
      const range = test.default?.range;
      const culprit = range && whatIgnoresDefault(factsOf(test));
      if (!culprit) return;
      const fix = removing('Remove the default', test, range);
      report({ range, message: `${culprit} ignores a default`, fix });
    },
  }),
};
