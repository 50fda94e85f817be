// What a word is depends on its statement: `{` opens a block in a test but is text after `print`.
// So the lexer has a mode for each kind of statement, entered from `start` and left at the line end.
import { createToken, createTokenInstance, Lexer } from 'chevrotain';
import type { CustomPatternMatcherFunc, IToken, TokenType } from 'chevrotain';
import { findBlockEnd } from './block-body.js';
import { appliesToTest, setsDefault, startsDirective } from './own-tests.js';
import { BLANK, BLOCK_OPENER, QUOTED_FLAG, REST_OF_LINE, WORD, WORD_CHARACTER, WORD_END } from './words.js';

type Mode =
  | 'start'
  | 'test'
  | 'expression'
  | 'paths'
  | 'list'
  | 'flags'
  | 'option'
  | 'optionDefault'
  | 'text'
  | 'block';

const category = (name: string, ...categories: TokenType[]): TokenType =>
  createToken({ name, pattern: Lexer.NA, categories });

/** The tokens that may come before a test: `use`, `need`, `name =`, `-`, `?` and `!`. */
const Prefix = category('Prefix');
const BranchEnd = category('BranchEnd');
const Word = category('Word');

/** The kinds of token that the grammar tells apart. */
export const tokens = {
  Prefix,
  BranchEnd,
  Newline: category('Newline'),
  Comment: category('Comment'),
  Tail: category('Tail'),
  If: category('If'),
  Elif: category('Elif', BranchEnd),
  Else: category('Else', BranchEnd),
  Endif: category('Endif', BranchEnd),
  Keyword: category('Keyword'),
  Verb: category('Verb', Prefix),
  Name: category('Name', Prefix),
  Equals: category('Equals', Prefix),
  Silencer: category('Silencer', Prefix),
  Bang: category('Bang', Prefix),
  Word,
  QuotedFlag: category('QuotedFlag', Word),
  BlockOpen: category('BlockOpen'),
  BlockBody: category('BlockBody'),
  BlockClose: category('BlockClose'),
};

/** After these keywords the rest of the line is text, even a `#` or a brace. */
const TEXT_KEYWORDS = ['print', 'define', 'extern', 'comment'];
/** After these keywords come plain words and perhaps a comment. */
const LIST_KEYWORDS = ['set', 'inc', 'api', 'ver', 'header', 'include', 'reference'];
/** A soft keyword can also name the user's own test or macro: see own-tests.ts. */
const SOFT_TEXT_KEYWORDS = ['error', 'warning'];
const SOFT_LIST_KEYWORDS = ['project', 'str', 'mkdir'];
const VERBS = ['use', 'need', 'want'];
export const directiveKeywords: readonly string[] = [
  ...TEXT_KEYWORDS,
  ...LIST_KEYWORDS,
  ...SOFT_TEXT_KEYWORDS,
  ...SOFT_LIST_KEYWORDS,
  'add',
  'default',
];

/** Wraps a pattern in a function, so that Chevrotain skips its analysis of it, which would slow start-up. */
function matcher(source: string): CustomPatternMatcherFunc {
  const pattern = new RegExp(source, 'y');
  return (text, offset) => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
}

const whole = (source: string): string => `(?:${source})${WORD_END}`;

function softKeyword(
  words: readonly string[],
  isKeyword: (text: string, offset: number) => boolean,
): CustomPatternMatcherFunc {
  const match = matcher(whole(words.join('|')));
  return (text, offset, ...rest) => {
    const found = match(text, offset, ...rest);
    return found && isKeyword(text, offset + found[0].length) ? found : null;
  };
}

let tokenCount = 0;

/**
 * Makes a token type. `leave` pops the current mode and `enter` pushes one. A token that changes modes does
 * both, so one pop always returns to `start`.
 */
function token(
  kind: TokenType | undefined,
  pattern: string | CustomPatternMatcherFunc,
  { leave = false, enter }: { leave?: boolean; enter?: Mode } = {},
): TokenType {
  return createToken({
    name: `${kind?.name ?? 'Blank'}${tokenCount++}`,
    pattern: typeof pattern === 'string' ? matcher(pattern) : pattern,
    line_breaks: true,
    ...(leave && { pop_mode: true }),
    ...(kind ? { categories: kind } : { group: Lexer.SKIPPED }),
    ...(enter && { push_mode: enter }),
  });
}

const matchBlockBody: CustomPatternMatcherFunc = (text, offset, earlier) => {
  const opener = earlier.at(-1);
  if (!opener?.tokenType.CATEGORIES?.includes(tokens.BlockOpen)) return null;
  const end = findBlockEnd(text, offset, opener.image);
  return end > offset ? [text.slice(offset, end)] : null;
};

// A word of an expression ends at a blank, but not inside quotes, where braces and `#` are text too.
const EXPRESSION_WORD = String.raw`(?:"[^"\n]*"|${WORD_CHARACTER})+`;

const blank = token(undefined, `${BLANK}+`);
const word = token(tokens.Word, WORD);
const quotedFlag = token(tokens.QuotedFlag, QUOTED_FLAG);
const comment = token(tokens.Comment, `#${REST_OF_LINE}`);
const tail = token(tokens.Tail, whole(':') + REST_OF_LINE);
const lineEnd = token(tokens.Newline, '\n', { leave: true });
const blockOpen = token(tokens.BlockOpen, whole(BLOCK_OPENER), { leave: true, enter: 'block' });
const defaultSign = token(tokens.Equals, whole('='), { leave: true, enter: 'list' });

const modes: Record<Mode, TokenType[]> = {
  start: [
    blank,
    token(tokens.Newline, '\n'),
    token(tokens.Comment, `(?:#|${whole(':')})${REST_OF_LINE}`),
    token(tokens.If, whole('if')),
    token(tokens.Elif, whole('elif')),
    token(tokens.Else, whole('else')),
    token(tokens.Endif, whole('endif')),
    token(tokens.Keyword, whole(TEXT_KEYWORDS.join('|')), { enter: 'text' }),
    token(tokens.Keyword, whole(LIST_KEYWORDS.join('|')), { enter: 'list' }),
    token(tokens.Keyword, softKeyword(SOFT_TEXT_KEYWORDS, startsDirective), { enter: 'text' }),
    token(tokens.Keyword, softKeyword(SOFT_LIST_KEYWORDS, startsDirective), { enter: 'list' }),
    token(tokens.Keyword, softKeyword(['add'], startsDirective), { enter: 'flags' }),
    token(tokens.Keyword, softKeyword(['default'], setsDefault), { enter: 'list' }),
    token(tokens.Verb, softKeyword(VERBS, appliesToTest)),
    token(tokens.Equals, whole('=')),
    token(tokens.BlockOpen, whole(BLOCK_OPENER), { enter: 'block' }),
    token(tokens.Word, `${whole('exp')}|(?=[("<])${EXPRESSION_WORD}`, { enter: 'expression' }),
    token(tokens.QuotedFlag, QUOTED_FLAG, { enter: 'test' }),
    token(tokens.Name, `${WORD}(?=${BLANK}+${whole('=')})`),
    token(tokens.Silencer, whole('[-?]')),
    token(tokens.Bang, whole('!')),
    token(tokens.Word, whole('pth'), { enter: 'paths' }),
    token(tokens.Word, whole('opt|with'), { enter: 'option' }),
    token(tokens.Word, WORD, { enter: 'test' }),
  ],
  test: [blank, lineEnd, comment, tail, blockOpen, defaultSign, quotedFlag, word],
  // An option's note may follow its default.
  option: [
    blank,
    lineEnd,
    comment,
    tail,
    blockOpen,
    token(tokens.Equals, whole('='), { leave: true, enter: 'optionDefault' }),
    quotedFlag,
    word,
  ],
  optionDefault: [blank, lineEnd, comment, tail, blockOpen, word],
  expression: [blank, lineEnd, comment, blockOpen, token(tokens.Word, EXPRESSION_WORD)],
  paths: [
    blank,
    lineEnd,
    comment,
    tail,
    // In `pth`, a brace that closes on its own line starts a list of directories, and not a block.
    token(tokens.Word, String.raw`${whole('\\{')}(?=(?:[^\n\\{]|\\[^]|\{\w)*[ \t]${whole('\\}')})`),
    blockOpen,
    defaultSign,
    word,
  ],
  list: [blank, lineEnd, comment, tail, word],
  flags: [blank, lineEnd, comment, tail, quotedFlag, word],
  text: [blank, lineEnd, word],
  block: [
    token(tokens.BlockBody, matchBlockBody),
    token(tokens.BlockClose, String.raw`\}(?:end)?;?`, { leave: true, enter: 'test' }),
  ],
};

let lexer: Lexer | undefined;

/** Splits a text into tokens. Some token matches at every place, so there are no lexical errors. */
export function tokenize(text: string): IToken[] {
  lexer ??= new Lexer(
    { modes, defaultMode: 'start' },
    { positionTracking: 'onlyOffset', skipValidations: true, safeMode: true },
  );
  // The parser recovers from an error at the next line end, so the last line gets one too.
  const lastLineEnd = createTokenInstance(lineEnd, '', text.length, NaN, NaN, NaN, NaN, NaN);
  return [...lexer.tokenize(text).tokens, lastLineEnd];
}
