import { compileOperands } from '../codegen/index.js';
import { readText } from '../runner/index.js';
import { iffe } from './commands.js';
import { execute, planOrReport } from './execute.js';
import { mainOf } from './main.js';

export const main = mainOf(iffe, (given) => {
  const plan = planOrReport(given, () =>
    compileOperands(given.operands, given.settings, (file) => readText(process.cwd(), file)),
  );
  return execute(plan, given, { overrides: [], unchangedHeader: 'touch' });
});
