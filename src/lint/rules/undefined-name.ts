import { namesIn } from '../../ast/index.js';
import { headerMacro, replacing } from '../../codegen/index.js';
import { closest, didYouMean } from '../../source/index.js';
import { TEST_MACRO } from '../definitions.js';
import type { Rule } from '../rule.js';

/** Every run starts by probing this header. */
const ALWAYS_DEFINED: readonly string[] = Object.values({ ...headerMacro('sys/types.h') });

/** An expression reads only names that an earlier statement can define. Any other is silently 0. */
export const undefinedName: Rule = {
  name: 'undefined-name',
  severity: 'warning',
  create: ({ names, text, report }) => ({
    test({ test }) {
      const expression = test.formula?.expression;
      const { offset } = test.range.start;
      // The names of a `test{` block have no exact place.
      const block = test.blocks.find(({ name }) => name === 'test');
      for (const { text: name, range } of expression ? namesIn(expression) : []) {
        if (ALWAYS_DEFINED.includes(name) || names.mayBeDefinedAt(name, offset)) continue;
        const written = text.slice(range.start.offset, range.end.offset);
        const hasDollar = block
          ? new RegExp(`\\$\\{?${name}\\b`).test(test.formula?.text ?? '')
          : written.startsWith('$');
        if (hasDollar && !TEST_MACRO.test(name)) continue;
        const [elsewhere] = names.definitionsOf(name);
        const known = elsewhere ? [] : names.visibleAt(offset).map((definition) => definition.name);
        const meant = closest(name, known);
        const advice = elsewhere
          ? `; line ${elsewhere.range.start.line} does not run before this`
          : didYouMean(meant);
        report({
          range: block?.opener.range ?? range,
          message: `nothing earlier defines ${name}, so it is 0${advice}`,
          suggestion:
            meant !== undefined && !block && written === name ? replacing({ range }, meant) : undefined,
        });
      }
    },
  }),
};
