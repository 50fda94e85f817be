// What the rooms of the runner share: questions, outcomes, settings, and the world's interface.
export { Definitions } from './definitions.js';
export { HIDDEN, sourceOf } from './question.js';
export type { ContextPart, Outcome, Prober, Question } from './question.js';
export { compilerOf, defaultSettings, splitAssignments, withSetting } from './settings.js';
export type { Settings } from './settings.js';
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
  ShellRequest,
  World,
} from './world.js';
