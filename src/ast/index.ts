export type * from './ast.js';
export { bodyOf, contains, forEachStatement, namesIn, partsOf, spanOf, textOf } from './visitor.js';
