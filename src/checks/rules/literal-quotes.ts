import { spanOf } from '../../ast/index.js';
import type { Word } from '../../ast/index.js';
import { replacing, textIn } from '../edits.js';
import type { Rule } from '../rule.js';

const QUOTED = /^(?:"[^"]*"|'[^']*')$/;

/** The words of `str`, `default`, `project` and a `with` default have no quotes around them, as those would stay. */
export const literalQuotes: Rule = {
  name: 'literal-quotes',
  severity: 'warning',
  create({ text, report }) {
    const why = 'the quotes are part of the value here';
    function checkValue(words: readonly Word[]): void {
      if (!words[0]) return;
      const range = spanOf(words[0], words.at(-1));
      const written = textIn(text, range);
      if (!QUOTED.test(written)) return;
      // Without its quotes, a value would lose its outer and its doubled blanks.
      const meant = written.slice(1, -1).replace(/^ | $|(?<= ) /g, '\\ ');
      report({ range, message: `${why}; leave them out`, suggestion: replacing({ range }, meant) });
    }
    return {
      directive({ keyword, operands }) {
        if (/^(?:str|default)$/.test(keyword.text)) checkValue(operands.slice(1));
        if (keyword.text !== 'project') return;
        const quoted = operands.find(({ range }) => /^["'[]/.test(textIn(text, range)));
        if (quoted)
          report({
            range: quoted.range,
            severity: 'error',
            message: `${why}; leave them out, and write a blank as '\\ '`,
          });
      },
      test({ tests, default: fallback }) {
        if (fallback && tests[0]?.text === 'with') checkValue(fallback.words);
      },
    };
  },
};
