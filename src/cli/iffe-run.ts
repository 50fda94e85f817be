import { compileOperands } from '../codegen/index.js';
import { parsePlan } from '../plan/index.js';
import type { Plan } from '../plan/index.js';
import { readBytes, readText } from '../runner/index.js';
import { decodeSource, displayName, IffeError } from '../source/index.js';
import { usageError } from './arguments.js';
import { iffeRun } from './commands.js';
import { execute, planOrReport } from './execute.js';
import { mainOf } from './main.js';

/** A plan is far longer than its source. This is about the most that a string can hold. */
const LARGEST_PLAN = 500 * 1024 * 1024;

function load(file: string): { plan: Plan; isSaved: boolean } {
  const name = displayName(file);
  const bytes = readBytes(process.cwd(), file, LARGEST_PLAN);
  if (!bytes) throw new IffeError(`${name}: error: file not found`);
  const start = bytes.toString('latin1', 0, 256).replace(/[^!-~]/g, '');
  // Standard input is a plan even when empty, or a failed iffe-compile in a pipe would go unnoticed.
  if (file === '-' || file.endsWith('.json') || (start.startsWith('{"') && !/\.iffe?$/.test(file))) {
    return { plan: parsePlan(name, decodeSource(name, bytes, LARGEST_PLAN)), isSaved: true };
  }
  const read = (wanted: string): string | undefined =>
    wanted === file ? decodeSource(name, bytes) : readText(process.cwd(), wanted);
  return { plan: compileOperands([], [{ option: 'input', value: file }], read), isSaved: false };
}

export const main = mainOf(iffeRun, (given) => {
  const inputs = given.settings.filter(({ option }) => option === 'input').map(({ value }) => value);
  const [file = '-', extra] = [...inputs, ...given.operands];
  if (extra !== undefined) throw usageError(iffeRun, `${extra}: only one plan or file can be run`);
  let planFile: string | undefined;
  const plan = planOrReport(given, () => {
    const loaded = load(file);
    if (loaded.isSaved && file !== '-') planFile = file;
    return loaded.plan;
  });
  return execute(plan, given, { overrides: given.settings, unchangedHeader: 'leave', planFile });
});
