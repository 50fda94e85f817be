// Any word with a source block is the user's own test, as in `error link{ ... }end`. So `need`, `error` and
// their like are keywords only if the rest of the statement does not make them a test or a macro's name.
import { findBlockEnd } from './block-body.js';
import { BLANK, BLOCK_OPENER, WORD } from './words.js';

const NEXT_WORD = new RegExp(`${BLANK}*(${WORD})`, 'y');
const IS_OPENER = new RegExp(`^${BLOCK_OPENER}$`);
const CLOSER = /\}(?:end)?;?/y;

/** A block holds a test's source unless its name gives it another role. */
export const isSourceBlock = (name: string): boolean =>
  !/^(?:(?:no)?(?:yes|no|pass|fail)|note|test|menu|prompt|)$/.test(name);

/** The words from `offset` up to the first block, and whether the statement has a source block. */
function lookAhead(text: string, offset: number): { words: string[]; hasSource: boolean } {
  const words: string[] = [];
  let isPastBlock = false;
  for (let position = offset; ;) {
    NEXT_WORD.lastIndex = position;
    const word = NEXT_WORD.exec(text)?.[1];
    if (word === undefined || word === ':' || word.startsWith('#')) break;
    position = NEXT_WORD.lastIndex;
    if (!IS_OPENER.test(word)) {
      if (!isPastBlock) words.push(word);
      if (word === '=') break;
      continue;
    }
    if (isSourceBlock(word.slice(0, -1))) return { words, hasSource: true };
    CLOSER.lastIndex = findBlockEnd(text, position, word);
    if (!CLOSER.test(text)) break;
    [position, isPastBlock] = [CLOSER.lastIndex, true];
  }
  return { words, hasSource: false };
}

/** Whether the word that ends at `offset` starts a directive. */
export function startsDirective(text: string, offset: number): boolean {
  const { words, hasSource } = lookAhead(text, offset);
  return !hasSource && words[0] !== '=';
}

const PROJECT = /^[ \t]*project[ \t]+[^\s={]+[ \t]+[^\s{]+(?:[ \t]+[^\s{]+)*?[ \t]*(?:#.*)?$/m;
const OLD_PREREQ = /^(?:[-=]$|-[DILUl]|[-+]l)|\.h$/;

/**
 * `default` is also the long form of `def`, a list of tests. It sets a variable in a file with `project`; and in any
 * other if its name is in capitals, and what follows could not well be that test's prereqs.
 */
export function setsDefault(text: string, offset: number): boolean {
  const {
    words: [name = '', ...rest],
    hasSource,
  } = lookAhead(text, offset);
  if (hasSource || name === '=') return false;
  if (PROJECT.test(text)) return true;
  const isForFlags = /^(?:CC|CFLAGS|CPPFLAGS|LDFLAGS|LIBS)$/.test(name);
  return /^[A-Z][A-Z\d_]*$/.test(name) && rest.some((word) => isForFlags || !OLD_PREREQ.test(word));
}

/**
 * Whether the `use`, `need` or `want` that ends at `offset` is a verb. Before a source block it is one only if both a
 * test and an operand follow: `use lib f link{` has a verb, but `use f link{` is a test called `use`.
 */
export function appliesToTest(text: string, offset: number): boolean {
  const { words, hasSource } = lookAhead(text, offset);
  if (!hasSource) return words[0] !== '=';
  const start = words.findIndex((word) => !/^[-?!]$/.test(word));
  const [test = '', operand = ''] = start < 0 ? [] : words.slice(start);
  return /^\w[\w,]*$/.test(test) && /^\w[\w,.]*$/.test(operand) && !/\.(?:h|a|x|dll|lib)$/i.test(operand);
}
