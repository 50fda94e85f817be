// The contract between the front end and the back ends.
export {
  APPLE_CHECK,
  APPLE_MARK,
  MARKED_HEADER_NAMES,
  MARKED_HEADERS,
  NEWER_IS_ERROR,
} from './apple-source.js';
export { headerBanner, headerPath, projectGuard } from './banner.js';
export {
  BASIC_HEADERS,
  COMPATIBILITY_MACROS,
  DEFAULT_STDIO,
  EMPTY_PROGRAM,
  endingOf,
  headerSnippet,
  IMPLIED_HEADERS,
  includeLines,
  lineDirective,
  mainCalling,
  PRELUDE,
  PROBE_NAME,
  probeFunction,
  programSnippet,
  provided,
  SELF_CONTAINED,
  undefLines,
  UNIT_SNIPPET,
  WARNINGS_OFF,
  WARNINGS_ON,
  withMacrosUsed,
  withFlags,
} from './c-source.js';
export { compilerMacroAdvice, isCompilerMacro, testOfMacro } from './compiler-macros.js';
export { groupFlags, TAKES_ARGUMENT } from './flags.js';
export { labelOf } from './label.js';
export type { FileReader, LateCompiler } from './late-compiler.js';
export { headerNeededBy, headerOfFunction, isSystemHeader, provides } from './libc.js';
export { holdsInputs, linkItems, unpairedBracket, withoutDoubledInputs, wordsOfItems } from './link-line.js';
export type { LinkItem } from './link-line.js';
export { measurement, readMeasurement } from './measurement.js';
export {
  autoconfSpelling,
  baseName,
  headerComment,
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
export type {
  Attempt,
  DeferredStep,
  IfStep,
  InputStep,
  Plan,
  PlanBranch,
  Script,
  Setting,
  SimpleStep,
  Step,
  TestRequest,
  TestStep,
} from './plan-schema.js';
export { plannedAnswers } from './planned-answers.js';
export { flagsBesideLinkLine, linkLineOf, prereqKind, prereqKinds, sortPrereqs } from './prereqs.js';
export type {
  Aggregate,
  BlockMethod,
  CompiledAction,
  Fallback,
  FlagRetry,
  KeywordCandidate,
  MacroNames,
  Method,
  Probe,
  ProbeIdentity,
  Term,
  Way,
  Wording,
} from './probe-schema.js';
export {
  COMPILERS,
  cString,
  DIRECTORIES,
  FIXED_VARIABLES,
  FLAG_VARIABLES,
  isFlagVariable,
  STANDARD_LISTS,
  USUAL_TOOLS,
} from './project.js';
export type { FlagVariable } from './project.js';
export {
  fillSlots,
  hasSlot,
  isBareSlot,
  isWholeSlot,
  needsShell,
  PLAIN_DOLLAR,
  slotNames,
  withPlainDollars,
} from './slots.js';
export type { Check, Inquiry, Next, Slot, Snippet, Stage } from './snippet-schema.js';
export { namesOfMacro, spellingsIn } from './spellings.js';
export {
  NEW_FUNCTION,
  oddPrototype,
  reference,
  symbolSnippet,
  undefinedSymbolSnippet,
  unlessStub,
} from './symbol-source.js';
export {
  mentionsTarget,
  TARGET_NAMING,
  TARGET_VARIABLES,
  targetNames,
  targetShownBy,
  otherTargetThan,
} from './targets.js';
export type { TargetTrait } from './targets.js';
export { parsePlan, validatePlan } from './validate.js';
export { isLaterTest, versioned } from './versions.js';
export { forEachStep, listsIn, mainSnippetOf } from './walk.js';
export { guardedDefinitions } from './way.js';
