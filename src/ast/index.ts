export type * from './ast.js';
export { forEachStatement, namesIn, spanOf, textOf } from './visitor.js';
