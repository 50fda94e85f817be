// Some checks only say what is wrong. Advisers add what the author likely meant, and an edit to that effect.
import type { Test } from '../../ast/index.js';
import type { Fix } from '../../source/index.js';
import type { Problem, Source } from '../rule.js';
import { advised } from './advice.js';
import type { Adviser } from './advice.js';
import { foreignStatement } from './foreign-statements.js';
import { joinedTests } from './joined-tests.js';
import {
  branchAfterBlock,
  foreignComment,
  gluedOpener,
  sourceOnNextLine,
  spaceBeforeBrace,
  swallowedSource,
} from './layout.js';
import { badOperandForm, looseWords } from './operands.js';

/** The advisers for each rule's problems. They are tried in order until one gives advice. */
const advisers: Readonly<Record<string, readonly Adviser[]>> = {
  'unknown-test': [foreignComment, spaceBeforeBrace, foreignStatement],
  'missing-source': [spaceBeforeBrace, gluedOpener, swallowedSource, sourceOnNextLine],
  'bad-operand': [joinedTests, foreignComment, badOperandForm],
  'ignored-operand': [
    foreignComment,
    spaceBeforeBrace,
    gluedOpener,
    branchAfterBlock,
    joinedTests,
    looseWords,
  ],
};

/** A statement with more words gets no advice: it was not typed by hand, and advisers take more than linear time. */
const MOST_WORDS = 500;

const isMendedBy = ({ range }: Problem, edit: Fix | undefined): boolean =>
  edit !== undefined &&
  range.start.offset <= edit.range.end.offset &&
  edit.range.start.offset <= range.end.offset;

/**
 * Adds advice to the first of a test's problems that has advisers. One mistake often causes several problems,
 * so those that the same edit would mend are dropped.
 */
export function withAdvice(found: readonly Problem[], test: Test, source: Source): Problem[] {
  const isIgnored = ({ rule }: Problem): boolean => rule === 'ignored-operand';
  const edits = found.flatMap((each) => (advisers[each.rule] ? [] : (each.fix ?? each.suggestion ?? [])));
  const endsEarly = edits.some(({ text }) => text.startsWith('\n') && text.trim() === '');
  const rest = found.filter(
    (each) => !isIgnored(each) || !(endsEarly || edits.some((edit) => isMendedBy(each, edit))),
  );
  const first = rest.find(({ rule }) => advisers[rule]);
  if (!first || test.words.length > MOST_WORDS) return rest;
  for (const adviser of advisers[first.rule] ?? []) {
    const advice = adviser(test, source, first);
    if (!advice) continue;
    const isRedundant = (each: Problem): boolean =>
      (each.rule === first.rule && (advice.isWhole ?? isMendedBy(each, advice.edit))) ||
      (each.severity !== 'error' && (first.severity === 'error' || isMendedBy(each, advice.edit)));
    return rest.flatMap((each) => (each === first ? advised(each, advice) : isRedundant(each) ? [] : each));
  }
  return rest;
}
