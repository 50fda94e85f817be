export type * from './ast.js';
export {
  bodyOf,
  contains,
  forEachStatement,
  namesIn,
  partsOf,
  prereqsOf,
  spanOf,
  textOf,
} from './visitor.js';
