// The operating system: processes, the shell, files and the scratch directory.
export { readBytes, readRegularFile, readText, retryWhileBusy } from './files.js';
export type { Environment } from './processes.js';
export { shellQuote } from './quote.js';
export { replaceFile } from './replace-file.js';
export { removeFile, takeFile } from './scratch.js';
export { Shell, ShellExit } from './shell.js';
export { Spawner } from './spawner.js';
export { Workspace } from './workspace.js';
