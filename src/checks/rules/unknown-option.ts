import { textOf } from '../../ast/index.js';
import { optionNames, readSetting } from '../../plan/index.js';
import { closest, didYouMean } from '../../source/index.js';
import { replacing } from '../edits.js';
import type { Rule } from '../rule.js';

/** `set` names an option. */
export const unknownOption: Rule = {
  name: 'unknown-option',
  severity: 'error',
  create: ({ report }) => ({
    directive({ keyword, operands }) {
      const [word] = operands;
      if (keyword.text !== 'set' || !word || readSetting(textOf(operands))) return;
      const [, written = '', value = ''] = /^-*([^=]*)([^]*)$/.exec(word.text) ?? [];
      const name = closest(written, optionNames);
      const suggestion = name === undefined ? undefined : replacing(word, name + value);
      report({ range: word.range, message: `${word.text}: unknown option${didYouMean(name)}`, suggestion });
    },
  }),
};
