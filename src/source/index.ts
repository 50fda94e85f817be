export {
  COMMAND_LINE,
  displayName,
  formatDiagnostic,
  formatPlace,
  IffeError,
  placeOf,
} from './diagnostics.js';
export type { Diagnostic, Fix, Place, Position, Range } from './diagnostics.js';
export { decodeBytes, decodeSource, encodeLike, encodeText, normalizeText } from './encoding.js';
export { limits } from './limits.js';
export { closest, didYouMean } from './suggest.js';
export { describeError, systemErrorCode } from './system-errors.js';
export { VERSION } from './version.js';
