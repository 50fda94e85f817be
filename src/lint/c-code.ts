// Just enough of C's lexical rules to find calls and definitions in a block.
import { bodyOf } from '../ast/index.js';
import type { Block } from '../ast/index.js';
import { blockKindOf, blockLanguage } from '../codegen/index.js';
import type { Position, Range } from '../source/index.js';

/** A name, number, literal or punctuator, or a whole preprocessor directive. */
export interface CToken {
  readonly text: string;
  readonly start: Position;
}

const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//.*`;
const LITERAL = String.raw`"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\[^])*'?`;
const DIRECTIVE = String.raw`#(?:\\\n|${COMMENT}|${LITERAL}|[^\n])*`;
const TOKEN = new RegExp(String.raw`${COMMENT}|${LITERAL}|${DIRECTIVE}|\w+|->|\S`, 'g');

function tokenize(text: string, { start, end }: Range): CToken[] {
  const code = text.slice(start.offset, end.offset);
  const tokens: CToken[] = [];
  let { line } = start;
  let lineStart = 1 - start.column;
  let lineEnd = code.indexOf('\n');
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    for (; lineEnd >= 0 && lineEnd < index; lineEnd = code.indexOf('\n', lineStart)) {
      line++;
      lineStart = lineEnd + 1;
    }
    if (token.startsWith('/*') || token.startsWith('//')) continue;
    tokens.push({
      text: token,
      start: { offset: start.offset + index, line, column: index - lineStart + 1 },
    });
  }
  return tokens;
}

/** The tokens of a block of C that is compiled. A block that is only preprocessed, or is not C, has none. */
export function compiledTokens(block: Block, text: string): readonly CToken[] {
  const kind = blockKindOf(block.name);
  const isCompiled =
    kind.role === 'source' &&
    blockLanguage(block.name) === 'c' &&
    !/^(?:macro|preprocess)$/.test(kind.action);
  return isCompiled ? tokenize(text, bodyOf(block)) : [];
}

export const isDirective = ({ text }: CToken): boolean => text.startsWith('#');

/** The range of a token that is on one line. */
export function rangeOfToken({ text, start }: CToken): Range {
  return { start, end: { ...start, offset: start.offset + text.length, column: start.column + text.length } };
}
