import { compileOperands } from '../codegen/index.js';
import { printCmakeModule } from './cmake-module.js';
import { iffe } from './commands.js';
import { execute } from './execute.js';
import { mainOf } from './main.js';

export const main = mainOf(iffe, (given) =>
  given.own.has('cmake-module')
    ? printCmakeModule()
    : execute((read) => ({ plan: compileOperands(given.operands, given.settings, read) }), given, {
        overrides: [],
        unchangedHeader: 'touch',
      }),
);
