export { compileOperands, compileText, lateCompiler } from './compile.js';
