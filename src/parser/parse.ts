import { tokenMatcher } from 'chevrotain';
import type { IToken } from 'chevrotain';
import type { Program, Statement } from '../ast/index.js';
import { tokenize, tokens } from '../lexer/index.js';
import { limits, normalizeText } from '../source/index.js';
import type { Diagnostic } from '../source/index.js';
import { Grammar } from './grammar.js';
import { SourceMap } from './source-map.js';

export interface ParseResult {
  /** The statements that could be read. They are there even if the text has errors. */
  readonly program: Program;
  /** The syntax errors, in source order. */
  readonly diagnostics: readonly Diagnostic[];
  /** The text that ranges refer to: without a byte-order mark, and with line feeds for line ends. */
  readonly text: string;
}

function findTooDeepIf(input: readonly IToken[]): IToken | undefined {
  let depth = 0;
  return input.find((token) => {
    if (tokenMatcher(token, tokens.If)) depth++;
    else if (tokenMatcher(token, tokens.Endif) && depth > 0) depth--;
    return depth > limits.nesting;
  });
}

// The lexer's regular expressions use stack in proportion to a line's length, so that length is limited.
const LONGEST_LINE = 1024 * 1024;

function findTooLongLine(text: string): number | undefined {
  for (let start = 0, end = -1; end < text.length;) {
    end = text.indexOf('\n', end + 1);
    if (end < 0) end = text.length;
    if (end - start > LONGEST_LINE) return start;
    if (text[end - 1] !== '\\') start = end + 1;
  }
  return undefined;
}

let grammar: Grammar | undefined;

function readStatements(source: SourceMap): Statement[] {
  const longLine = findTooLongLine(source.text);
  if (longLine !== undefined) {
    source.error(source.range(longLine, longLine + 1), 'this line is longer than the limit of 1 MiB');
    return [];
  }
  const input = tokenize(source.text);
  const tooDeep = findTooDeepIf(input);
  if (tooDeep) {
    source.error(source.rangeOf(tooDeep), `if is nested deeper than the limit of ${limits.nesting}`);
    return [];
  }
  grammar ??= new Grammar();
  return grammar.read(source, input);
}

/** Parses any text, and never throws. */
export function parse(input: string): ParseResult {
  const text = normalizeText(input);
  const source = new SourceMap(text);
  const statements = readStatements(source);
  return {
    program: { kind: 'program', statements, range: source.range(0, text.length) },
    diagnostics: source.diagnostics.sort((a, b) => a.range.start.offset - b.range.start.offset),
    text,
  };
}
