// Tells iffe files from the scripts and notes beside them in a `features/` folder. Parsing cannot tell them
// apart, because almost any text parses as statements.
import { forEachStatement } from '../ast/index.js';
import type { Statement } from '../ast/index.js';
import { unknownTestsOf } from '../checks/index.js';
import { parse } from '../parser/index.js';

export const hasIffeSuffix = (file: string): boolean => /\.iffe?$/.test(file);

/** Words that start a line of prose or of a script as readily as a statement. */
const EVERYDAY_WORDS =
  /^(?:add|align|comment|cpu|default|define|error|extensions|flag|header|include|key|mkdir|no|one|os|out|pkg|print|project|reference|replace|run|set|threads|tool|warning|with|yes)$/;

function isDistinctive(statement: Statement): boolean {
  if (statement.kind === 'directive') return !EVERYDAY_WORDS.test(statement.keyword.text);
  if (statement.kind !== 'test') return false;
  if (statement.blocks.some(({ name, closer }) => name !== '' && closer?.text.endsWith('end'))) return true;
  const isSentence = /[A-Za-z][.!?]$/.test(statement.words.at(-1)?.text ?? '');
  return !isSentence && statement.tests.some(({ text }) => !EVERYDAY_WORDS.test(text));
}

/**
 * A text is plainly iffe if it has no other program's `#!` line, no unknown test, and at least one statement
 * that is unlikely in prose or in a script.
 */
export function isPlainlyIffe(text: string): boolean {
  if (/^#!(?!.*\biffe)/.test(text)) return false;
  const statements: Statement[] = [];
  forEachStatement(parse(text).program.statements, (statement) => void statements.push(statement));
  const hasUnknownTest = statements.some((each) => each.kind === 'test' && unknownTestsOf(each).length > 0);
  return !hasUnknownTest && statements.some(isDistinctive);
}
