// What the folders of the runner share: questions, outcomes, settings, and the world's interface.
export { additionsOf, linkAdditionsOf, NO_ADDITIONS } from './additions.js';
export type { Additions } from './additions.js';
export { CompilerArgs, isLinking } from './compiler-args.js';
export { Definitions } from './definitions.js';
export { exists, isExecutableFile } from './files.js';
export { addsSanitizer, enablesWarning, hidesComplaints, needsBitcode } from './flag-roles.js';
export { definitionsOf, HIDDEN, isEmptyProgram, sourceOf, withoutWarnings } from './question.js';
export type { ContextPart, Outcome, Prober, Question } from './question.js';
export {
  commonArgsOf,
  defaultSettings,
  isSwitch,
  splitAssignments,
  splitCommand,
  switchesOf,
  withSetting,
} from './settings.js';
export type { Settings } from './settings.js';
export { shellWords } from './shell-words.js';
export { WordList } from './word-list.js';
export { PREREQ } from './world.js';
export type {
  AnswerLines,
  Execution,
  Finding,
  HeaderSink,
  HeaderStart,
  Narrator,
  PlainCause,
  ProgramRequest,
  Published,
  Reply,
  ShellRequest,
  TemplateVariables,
  TrailerStep,
  UsualVariables,
  World,
} from './world.js';
