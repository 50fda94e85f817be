import './engine.js';
import { compileOperands } from '../driver/index.js';
import { writeNow } from '../runner/index.js';
import type { Arguments } from './arguments.js';
import { printCmakeModule } from './cmake-module.js';
import { iffe } from './commands.js';
import { execute } from './execute.js';
import { ambiguousOperand, withFileOperand } from './lone-operand.js';
import { mainOf } from './main.js';

function probe(written: Arguments): Promise<number> {
  const word = ambiguousOperand(written);
  if (word !== undefined)
    writeNow(2, `${iffe.name}: warning: '${word}' is taken for a test; to run the file, write ./${word}\n`);
  const given = word === undefined ? withFileOperand(written) : written;
  return execute((read) => ({ plan: compileOperands(given.operands, given.settings, read) }), given, {
    overrides: [],
    unchangedHeader: 'touch',
  });
}

export const main = mainOf(iffe, (given) =>
  given.own.has('cmake-module') ? printCmakeModule() : probe(given),
);
