export { format } from './format.js';
export { hasIffeSuffix, isPlainlyIffe } from './recognize.js';
