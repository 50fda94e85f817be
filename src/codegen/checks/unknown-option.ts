import { textOf } from '../../ast/index.js';
import { optionNames, readSetting } from '../../plan/index.js';
import { closest, didYouMean } from '../../source/index.js';
import { replacing } from './check.js';
import type { StatementCheck } from './check.js';

/** `set` names an option. */
export const unknownOption: StatementCheck = {
  name: 'unknown-option',
  severity: 'error',
  check(statement) {
    if (statement.kind !== 'directive' || statement.keyword.text !== 'set') return [];
    const [word] = statement.operands;
    if (!word || readSetting(textOf(statement.operands))) return [];
    const [, written = '', value = ''] = /^-*([^=]*)([^]*)$/.exec(word.text) ?? [];
    const name = closest(written, optionNames);
    const suggestion = name === undefined ? undefined : replacing(word, name + value);
    return [{ range: word.range, message: `${word.text}: unknown option${didYouMean(name)}`, suggestion }];
  },
};
