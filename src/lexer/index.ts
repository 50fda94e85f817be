export { splitBlockBody } from './block-body.js';
export { expressionTokens, tokenizeExpression } from './expression-tokens.js';
export { operandsToText } from './operands.js';
export { isSourceBlock } from './own-tests.js';
export { directiveKeywords, tokenize, tokens } from './tokens.js';
export { unescapeWord, unquoteFlag } from './words.js';
