import './engine.js';
import { upgradePlan } from '../codegen/index.js';
import { compileOperands } from '../driver/index.js';
import { parsePlan } from '../plan/index.js';
import type { FileReader, Plan } from '../plan/index.js';
import { isFile, readBytes, workingDirectory } from '../runner/index.js';
import type { RunFiles } from '../runner/index.js';
import { decodeSource, displayName, IffeError } from '../source/index.js';
import { environmentHint, usageError } from './arguments.js';
import { iffeRun } from './commands.js';
import { execute } from './execute.js';
import { mainOf } from './main.js';

/** A plan is far longer than its source. This is about the most that a string can hold. */
const LARGEST_PLAN = 500 * 1024 * 1024;

function load(file: string, readOther: FileReader, files: RunFiles): { plan: Plan; planFile?: string } {
  files.addInput(file);
  const name = displayName(file);
  const bytes = readBytes(workingDirectory(), file, LARGEST_PLAN);
  if (!bytes) throw new IffeError(`${name}: error: file not found`);
  const start = bytes.toString('latin1', 0, 256).replace(/[^!-~]/g, '');
  // Standard input is a plan even when empty, or a failed iffe-compile in a pipe would go unnoticed.
  if (file === '-' || file.endsWith('.json') || (start.startsWith('{"') && !/\.iffe?$/.test(file))) {
    return {
      plan: upgradePlan(parsePlan(name, decodeSource(name, bytes, LARGEST_PLAN))),
      planFile: file === '-' ? undefined : file,
    };
  }
  // A pipe can be read only once.
  const isSpent = (wanted: string): boolean => wanted === file && !isFile(file);
  const read: FileReader = (wanted) => (isSpent(wanted) ? decodeSource(name, bytes) : readOther(wanted));
  return { plan: compileOperands([], [{ option: 'input', value: file }], read) };
}

export const main = mainOf(iffeRun, (given) => {
  const inputs = given.settings.filter(({ option }) => option === 'input').map(({ value }) => value);
  const [file = '-', extra] = [...inputs, ...given.operands];
  if (extra !== undefined) {
    const assignment = [extra, file].map((word) => /^([A-Za-z_]\w*)=([^]*)/.exec(word)).find(Boolean);
    const [word = extra, name, value = ''] = assignment ?? [];
    const hint = name === undefined ? '' : environmentHint(iffeRun, name, value);
    throw usageError(iffeRun, `${word}: only one plan or file can be run${hint}`);
  }
  return execute((read, files) => load(file, read, files), given, {
    overrides: given.settings,
    unchangedHeader: 'leave',
  });
});
