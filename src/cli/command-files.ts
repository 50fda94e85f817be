// The inputs and outputs that a command line names.
import { addChosenHeader, RunFiles, workingDirectory } from '../runner/index.js';
import type { Output } from '../runner/index.js';
import type { Arguments } from './arguments.js';

/** The options whose value is a file to write. Each is also that file's name in messages. */
const OUTPUT_OPTIONS = ['report', 'depfile'] as const;

export function outputNamed({ own }: Arguments, role: (typeof OUTPUT_OPTIONS)[number]): Output | undefined {
  const file = own.get(role)?.at(-1);
  return file === undefined ? undefined : { file, role };
}

/** Throws if two outputs are one file. */
export function commandFiles(given: Arguments): RunFiles {
  const files = new RunFiles(workingDirectory());
  addChosenHeader(files, given.settings);
  for (const output of OUTPUT_OPTIONS.flatMap((role) => outputNamed(given, role) ?? []))
    files.addOutput(output);
  return files;
}

/** For statements that did not compile: registers whatever they seem to read. */
export function addApparentInputs(
  files: RunFiles,
  { settings, operands }: Arguments,
  texts: readonly string[],
): void {
  const statements = [operands.join(' '), ...texts].join('\n');
  const named = [...statements.matchAll(/\b(?:run|inc|include)[ \t]+(\S+)|\S+\.iffe?\b/g)].map(
    ([word, file]) => file ?? word,
  );
  const inputs = settings.filter(({ option }) => option === 'input').map(({ value }) => value);
  for (const file of new Set([...inputs, ...named])) files.addInput(file);
}
