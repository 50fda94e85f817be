import { hasSlot } from '../../plan/index.js';
import { closest, didYouMean } from '../../source/index.js';
import { blockWithRole } from '../blocks.js';
import { testAliases, testKinds } from '../families/index.js';
import { directiveKinds } from '../passes/directives.js';
import { isRef } from '../passes/test-request.js';
import { verbKinds } from '../verbs.js';
import { replacing } from './check.js';
import type { StatementCheck } from './check.js';

const isKnown = (word: string): boolean => testKinds.has(word) || testAliases.has(word) || hasSlot(word);

function suggestionFor(word: string): string | undefined {
  const words = [
    ...testKinds.keys(),
    'def',
    'ref',
    ...directiveKinds.keys(),
    ...verbKinds.keys(),
    'if',
    'elif',
    'else',
    'endif',
  ];
  return closest(
    word,
    words.filter((each) => each.length > 1 && each !== word),
  );
}

/** A test is a known word, or any word with a source block. */
export const unknownTest: StatementCheck = {
  name: 'unknown-test',
  severity: 'error',
  check(statement) {
    if (statement.kind !== 'test' || isRef(statement) || blockWithRole(statement.blocks, 'source')) return [];
    return statement.tests
      .filter(({ text }) => !isKnown(text))
      .map((word) => {
        const suggestion = suggestionFor(word.text);
        return {
          range: word.range,
          message: `${word.text.slice(0, 80)}: unknown feature test${didYouMean(suggestion)}`,
          suggestion: suggestion === undefined ? undefined : replacing(word, suggestion),
        };
      });
  },
};
