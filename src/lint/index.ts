export { analyze } from './analysis.js';
export type { Analysis } from './analysis.js';
export { macrosOfProbe, prereqMacro } from './definitions.js';
export { prereqsOf } from '../codegen/index.js';
export { spellingIn } from './environment.js';
export { lint, ruleNames } from './lint.js';
export type { Definition } from './names.js';
export type { Problem } from './rule.js';
export type { TestFacts } from './test-facts.js';
