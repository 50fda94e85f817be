// The answers, for a build: exports and templates.
export { AnswerFiles } from './answer-files.js';
