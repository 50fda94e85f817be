import { exactArguments, writeNow } from '../runner/index.js';
import { describeError, IffeError, VERSION } from '../source/index.js';
import { parseArguments } from './arguments.js';
import type { Arguments } from './arguments.js';
import type { Command } from './commands.js';
import { helpText } from './help.js';

/** What a command's file exports. It gives the exit status. */
export type Main = (argv: readonly string[]) => Promise<number>;

export function showError({ name }: Command, error: unknown): number {
  const message = error instanceof IffeError ? error.message : `internal error: ${describeError(error)}`;
  try {
    if (message) writeNow(2, `${name}: ${message}\n`);
  } catch {
    // Standard error is closed too.
  }
  return error instanceof IffeError ? error.status : 1;
}

/** Gives a command its options, `--help`, `--version`, and errors without a stack trace. */
export function mainOf(command: Command, action: (given: Arguments) => Promise<number> | number): Main {
  return async (argv) => {
    try {
      const given = parseArguments(command, exactArguments(argv));
      if (!given.own.has('help') && !given.own.has('version')) return await action(given);
      writeNow(1, given.own.has('help') ? helpText(command) : `${command.name} ${VERSION}\n`);
      return 0;
    } catch (error) {
      return showError(command, error);
    }
  };
}
