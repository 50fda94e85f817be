export { syntaxErrorsOf } from './advice/syntax.js';
export { checkRules, statementChecker } from './check.js';
export { inserting, rangeFrom, removing, replacing, textIn } from './edits.js';
export { checkerOf } from './rule.js';
export type { Problem, Rule } from './rule.js';
export { unknownTestsOf } from './rules/unknown-test.js';
