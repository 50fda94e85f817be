import { serve } from '../lsp/index.js';
import { usageError } from './arguments.js';
import { iffeLsp } from './commands.js';
import { mainOf } from './main.js';

export const main = mainOf(iffeLsp, ({ own, operands: [extra] }) => {
  if (extra !== undefined) throw usageError(iffeLsp, `${extra}: takes no operand`);
  if (!own.has('stdio')) throw usageError(iffeLsp, 'give --stdio');
  return serve(process.stdin, process.stdout);
});
