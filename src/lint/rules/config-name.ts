import { namesIn } from '../../ast/index.js';
import { replacing, textIn } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import type { Analysis } from '../analysis.js';

/** An expression spells a macro as the run will. `HAVE_` names need `set config`, or an option. */
export const configName: Rule<Analysis> = {
  name: 'config-name',
  severity: 'warning',
  create: ({ names, text, report }) => ({
    test({ formula, blocks, range: whole }) {
      const read = formula?.expression ? namesIn(formula.expression) : [];
      const block = blocks.find(({ name }) => name === 'test');
      for (const { text: name, range } of read) {
        const usual = names.usualSpelling(name, whole.start.offset);
        // An expression that reads both spellings is ready for either.
        if (usual === undefined || read.some((other) => other.text === usual)) continue;
        if (!names.mayBeDefinedAt(name, whole.start.offset)) continue;
        const isPlain = !block && textIn(text, range) === name;
        const option = usual.startsWith('_') ? 'config' : 'autoconf';
        report({
          range: block?.opener.range ?? range,
          message: `${name} is 0 without --${option}; write '${usual}', or start the file with 'set ${option}'`,
          suggestion: isPlain ? replacing({ range }, usual) : undefined,
        });
      }
    },
  }),
};
