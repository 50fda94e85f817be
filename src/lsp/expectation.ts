// What kind of word belongs at a place. The word that is being typed is mostly not valid yet, so the text
// says more than the tree.
import { bodyOf, contains } from '../ast/index.js';
import type { Block } from '../ast/index.js';
import { blockKindOf, blockLanguage, directiveKinds } from '../codegen/index.js';
import { statementAt } from './document.js';
import type { Document } from './document.js';

/** `acted-on` is what follows a verb: a test, or else prereqs as after `ref`. A `slot` is the name of `$name`. */
export type Expectation =
  | {
      readonly kind:
        | 'statement'
        | 'test'
        | 'acted-on'
        | 'option'
        | 'macro'
        | 'header'
        | 'file'
        | 'runnable-file'
        | 'c-macro'
        | 'block'
        | 'list'
        | 'slot'
        | 'settable'
        | 'directory'
        | 'option-default'
        | 'nothing';
    }
  | { readonly kind: 'operand' | 'prereq'; readonly tests: readonly string[] };

type Kind = Expectation['kind'];

const BRANCH = String.raw`\s*(?:(?:else|endif)\s+)*`;
const VERB = String.raw`(?:use|need|want)\s+`;
const MARKS = String.raw`(?:\S+\s+=\s+)?(?:[-?]\s+)?(?:!\s+)?`;
const START = String.raw`${BRANCH}(?:(?:if|elif)\s+)?${MARKS}`;
const PREFIX = `${START}(?:${VERB}${MARKS})?`;
const TESTS = String.raw`${PREFIX}(?!${VERB})(?<tests>\w[\w,]*)\s+`;
const starting = (pattern: string): RegExp => new RegExp(`^${pattern}`);

/** The kind of word to expect, by the text of the statement before it. The first match counts. */
const patterns: readonly (readonly [RegExp, Kind])[] = [
  [/(?:^|\s)#/, 'nothing'],
  [/\$\{?$/, 'slot'],
  [starting(`${BRANCH}$`), 'statement'],
  [starting(String.raw`${BRANCH}set\s+-*$`), 'option'],
  [starting(String.raw`${BRANCH}(?:inc|set\s+(?:input|template))\s+$`), 'file'],
  [starting(String.raw`${PREFIX}run\s+$`), 'runnable-file'],
  [starting(String.raw`${BRANCH}(?:header|include|reference|set\s+(?:stdio|features))\s`), 'header'],
  [starting(String.raw`${BRANCH}add\s+$`), 'list'],
  [starting(String.raw`${BRANCH}default\s+$`), 'settable'],
  [starting(String.raw`${BRANCH}mkdir\s(?:.*\s)?$`), 'directory'],
  [starting(String.raw`${BRANCH}(?:${[...directiveKinds.keys()].join('|')})\s`), 'nothing'],
  [starting(`${START}${VERB}${MARKS}$`), 'acted-on'],
  [starting(String.raw`${PREFIX}(?:\w+,)*$`), 'test'],
  [starting(String.raw`${PREFIX}(?:\(|exp\s+\S+\s|exp\s+\()`), 'macro'],
  [/(?:^|\s):\s/, 'nothing'],
  [starting(String.raw`${PREFIX}(?<tests>flag|ldflag|tool)\s(?:.*\s)?$`), 'operand'],
  [starting(String.raw`${TESTS}(?:-\s+)?(?:\S*,)?$`), 'operand'],
  [starting(String.raw`${PREFIX}(?:opt|with)\s[^=]*\s=\s+$`), 'option-default'],
  [starting(String.raw`${PREFIX}(?<tests>opt|with)\s[^=]*\s=\s.*\s$`), 'prereq'],
  [starting(String.raw`${TESTS}[^=\s](?:(?!\s=\s).)*\s=\s`), 'nothing'],
  [starting(String.raw`${TESTS}.*\s$`), 'prereq'],
  [starting(String.raw`${START}${VERB}.*\s$`), 'prereq'],
];

/** Limits the text that the patterns look at, and so their time. Real statements are far shorter. */
const LONGEST_START = 2000;

function inBlock({ name }: Block): Expectation {
  const { role } = blockKindOf(name);
  if (role === 'note' || role === 'ignored') return { kind: 'nothing' };
  return { kind: name === 'test' || blockLanguage(name) === 'shell' ? 'macro' : 'c-macro' };
}

/** The blocks of the statement that the cursor is in, or at the end of. */
export function blocksAround(document: Document, offset: number): readonly Block[] {
  const end = document.text.slice(0, offset).replace(/(?<![ \t])[ \t]+$/, '').length;
  const statement = statementAt(document, offset) ?? statementAt(document, end);
  return statement?.kind === 'test' ? statement.blocks : [];
}

/** The start of the line, or of the first line that backslashes join to it. */
function lineStartOf(text: string, offset: number): number {
  let start = offset;
  do start = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  while (text[start - 2] === '\\' && (start -= 2) >= 0);
  return start;
}

/** Gives the offset at which the word before the cursor starts, and what it can be. */
export function expectationAt(document: Document, offset: number): { start: number; expected: Expectation } {
  const { text } = document;
  const lineStart = lineStartOf(text, offset);
  const line = text.slice(Math.max(lineStart, offset - LONGEST_START), offset);
  const startOf = (word: RegExp): number => offset - (word.exec(line)?.[0].length ?? 0);
  const name = startOf(/\w*$/);

  const blocks = blocksAround(document, offset);
  const open = blocks.find(
    (block) => offset > block.opener.range.end.offset && contains({ range: bodyOf(block) }, offset),
  );
  if (open) return { start: name, expected: inBlock(open) };
  const closed = blocks.findLast(({ range }) => range.end.offset <= offset && range.end.offset >= lineStart);
  if (closed) {
    const isApart = /^\s(?:[^#]*\s)?$/.test(text.slice(closed.range.end.offset, name));
    return { start: name, expected: { kind: isApart ? 'block' : 'nothing' } };
  }

  const expectedFrom = (start: number): Expectation => {
    const before = line.slice(0, line.length - (offset - start)).replaceAll('\\\n', ' ');
    const [pattern, kind = 'nothing'] = patterns.find(([each]) => each.test(before)) ?? [];
    const tests = pattern?.exec(before)?.groups?.tests?.split(',') ?? ['ref'];
    return kind === 'operand' || kind === 'prereq' ? { kind, tests } : { kind };
  };
  // Paths, flags and options hold more than a name can.
  const word = Math.min(startOf(/[\w./*+-]*$/), startOf(/(?<!\S)-\S*$/));
  const expected = expectedFrom(word);
  if (expected.kind === 'option') return { start: startOf(/(?:\w[\w-]*)?$/), expected };
  return /^(?:operand|prereq|header|file|directory|runnable-file|acted-on)$/.test(expected.kind)
    ? { start: word, expected }
    : { start: name, expected: expectedFrom(name) };
}
