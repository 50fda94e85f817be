export { directiveKeywords, operandsToText } from '../lexer/index.js';
export { parse } from './parse.js';
export type { ParseResult } from './parse.js';
