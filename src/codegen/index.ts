export { blockKindOf, blockKinds, blockLanguage, blockWithRole } from './blocks.js';
export {
  COMPATIBILITY_MACROS,
  DEFAULT_STDIO,
  endingOf,
  headerSnippet,
  includeLines,
  lineDirective,
  mainCalling,
  PRELUDE,
  PROBE_NAME,
  undefLines,
} from './c-source.js';
export { replacing } from './checks/check.js';
export type { Finding } from './checks/check.js';
export { checkStatement, statementChecks } from './checks/index.js';
export { COMMAND_LINE, compileLate, compileOperands, compileText, displayName } from './compile.js';
export { emitSnippets, standaloneSource } from './emit-c.js';
export { expandAliases, testAliases, testKinds } from './families/index.js';
export { SELF_CONTAINED } from './families/family.js';
export { undefinedSymbolSnippet } from './families/symbols.js';
export { readMeasurement } from './families/types.js';
export { listPlan } from './listing.js';
export {
  baseName,
  commentText,
  headerMacro,
  holdsStatements,
  isIdentifier,
  libraryMacro,
  toIdentifier,
  withoutSuffix,
} from './naming.js';
export { optionNames, options, readSetting, valueProblem } from './options.js';
export type { OptionName, OptionSpec } from './options.js';
export { directiveKinds } from './passes/directives.js';
export { planTest } from './passes/plan-test.js';
export { requestOf, statementFileOf } from './passes/test-request.js';
export type * from './plan.js';
export { parsePlan, validatePlan } from './plan-schema.js';
export { prereqKind, sortPrereqs } from './prereqs.js';
export { fillSlots, hasSlot, slotNames } from './slots.js';
export { forEachStep, mainSnippetOf } from './walk.js';
