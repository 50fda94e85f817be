export type { Problem } from '../checks/index.js';
export { analyze } from './analysis.js';
export type { Analysis } from './analysis.js';
export { macrosOfProbe, prereqMacro } from './definitions.js';
export { spellingIn } from './environment.js';
export { lint, ruleNames } from './lint.js';
export type { Definition } from './names.js';
export type { TestFacts } from './test-facts.js';
export { variablesOfProbe } from './variables.js';
