import type { Test, Word } from '../../ast/index.js';
import {
  blockWithRole,
  directiveKinds,
  isRef,
  testAliases,
  testKinds,
  verbKinds,
} from '../../codegen/index.js';
import { hasSlot } from '../../plan/index.js';
import { closest, didYouMean } from '../../source/index.js';
import { replacing } from '../edits.js';
import type { Rule } from '../rule.js';

const isKnown = (word: string): boolean => testKinds.has(word) || testAliases.has(word) || hasSlot(word);

export const unknownTestsOf = (test: Test): Word[] =>
  isRef(test) || blockWithRole(test.blocks, 'source') ? [] : test.tests.filter(({ text }) => !isKnown(text));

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
export const unknownTest: Rule = {
  name: 'unknown-test',
  severity: 'error',
  create: ({ report }) => ({
    test(test) {
      for (const word of unknownTestsOf(test)) {
        const meant = suggestionFor(word.text);
        report({
          range: word.range,
          message: `${word.text.slice(0, 80)}: unknown feature test${didYouMean(meant)}`,
          suggestion: meant === undefined ? undefined : replacing(word, meant),
        });
      }
    },
  }),
};
