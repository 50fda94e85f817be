// The operating system: processes, the shell, files and the scratch directory.
export { takeLaunchNotes } from './caller.js';
export type { Caller } from './caller.js';
export { usableCores } from './cores.js';
export { identityOf, pathFrom } from './destination.js';
export { isFile, readBytes, readRegularFile, readText } from './files.js';
export { writeAll } from './pending-write.js';
export type { Environment } from './processes.js';
export { runProgram } from './program.js';
export { Queries } from './queries.js';
export { shellQuote } from './quote.js';
export { BROKEN_PIPE_STATUS, RunFiles } from './run-files.js';
export type { Output } from './run-files.js';
export { removeFile, takeFile } from './scratch.js';
export { checkShellSyntax } from './shell-syntax.js';
export { Shell, ShellExit } from './shell.js';
export { Spawner } from './spawner.js';
export { Workspace } from './workspace.js';
