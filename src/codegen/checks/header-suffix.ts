import { replacing } from './check.js';
import type { StatementCheck } from './check.js';

/** A header test's operand has no `.h`, because there a dot means a directory. */
export const headerSuffix: StatementCheck = {
  name: 'header-suffix',
  severity: 'warning',
  check(statement) {
    if (statement.kind !== 'test' || !statement.tests.some(({ text }) => /^(?:hdr|sys|nxt|lcl)$/.test(text)))
      return [];
    return statement.operands
      .filter(({ text }) => /.\.h$/.test(text))
      .map((word) => {
        const name = word.text.slice(0, -2);
        const sought = name.includes('/') ? `${name}.h.h` : `${name}/h.h`;
        const message = `'${word.text}' looks for ${sought}; write '${name}'`;
        return { range: word.range, message, fix: replacing(word, name) };
      });
  },
};
