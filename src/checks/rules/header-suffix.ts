import { rewrite } from '../edits.js';
import { HEADER_TEST } from '../operand-forms.js';
import type { Rule } from '../rule.js';

/** A header test's operand has no `.h`, because there a dot means a directory. */
export const headerSuffix: Rule = {
  name: 'header-suffix',
  severity: 'warning',
  create: ({ report }) => ({
    test({ tests, operands }) {
      if (!tests.some(({ text }) => HEADER_TEST.test(text))) return;
      for (const word of operands.filter(({ text }) => /.\.h$/.test(text))) {
        const name = word.text.slice(0, -2);
        const sought = name.includes('/') ? `${name}.h.h` : `${name}/h.h`;
        report(rewrite(word.range, `'${word.text}' looks for ${sought}`, name));
      }
    },
  }),
};
