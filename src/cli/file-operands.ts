// What `--lint` and `--pretty` share: a list of files, each handled whatever becomes of the others.
import { readBytes, workingDirectory, writeNow } from '../runner/index.js';
import { decodeSource, displayName, IffeError } from '../source/index.js';
import { parseArguments, usageError } from './arguments.js';
import type { Arguments } from './arguments.js';
import { iffeCompile } from './commands.js';
import { showError } from './main.js';

const actionsByOption = { format: ['plan', 'lint'], write: ['pretty'], check: ['pretty', 'emit-configure'] };

export function checkOptionsFit(action: string, { own }: Arguments): void {
  for (const [option, actions] of Object.entries(actionsByOption)) {
    if (own.has(option) && !actions.includes(action))
      throw usageError(
        iffeCompile,
        `--${option} goes with ${actions.map((name) => `--${name}`).join(' or ')}`,
      );
  }
}

/** A suffixless operand ends the options, since it could start a statement. Here it is a file, so read on. */
function withLateOptions(given: Arguments): Arguments {
  const cut = given.operands.findIndex((word, index) => index > 0 && /^-./.test(word));
  if (cut < 0) return given;
  const rest = withLateOptions(parseArguments(iffeCompile, given.operands.slice(cut)));
  return {
    settings: [...given.settings, ...rest.settings],
    own: new Map([...given.own, ...rest.own]),
    operands: [...given.operands.slice(0, cut), ...rest.operands],
  };
}

/** The arguments of an action whose operands are files. `-` is standard input, and the default. */
export function fileArguments(action: string, written: Arguments): Arguments {
  const given = withLateOptions(written);
  checkOptionsFit(action, given);
  const hasDash = given.settings.some(({ option, value }) => option === 'output' && value === '-');
  return hasDash || given.operands.length === 0 ? { ...given, operands: [...given.operands, '-'] } : given;
}

interface SourceFile {
  readonly name: string;
  readonly bytes: Buffer;
  readonly text: string;
}

function load(file: string): SourceFile {
  const bytes = readBytes(workingDirectory(), file);
  if (!bytes) throw new IffeError(`${file}: error: file not found`);
  const name = displayName(file);
  return { name, bytes, text: decodeSource(name, bytes) };
}

/** Gives the exit status. `handle` says whether the file is in order. */
export function forEachFile(files: readonly string[], handle: (file: SourceFile) => boolean): number {
  let status = 0;
  for (const file of files) {
    try {
      // `features/*` names the C and shell sources of `run` too.
      if (/\.(?:c|sh)$/.test(file)) writeNow(2, `${iffeCompile.name}: ${file}: skipped: not an iffe file\n`);
      else if (!handle(load(file))) status = 1;
    } catch (error) {
      if (!(error instanceof IffeError) || error.status !== 1) throw error;
      status = showError(iffeCompile, error);
    }
  }
  return status;
}
