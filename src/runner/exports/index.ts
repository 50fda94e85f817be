// The answers, for a build: exports and templates.
export { AnswerFiles } from './answer-files.js';
export { configureValues } from './configure-values.js';
