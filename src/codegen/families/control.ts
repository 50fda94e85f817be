// Tests that ask the system nothing: exp, val, iff, nop, 0 and 1.
import type { Family, TestKind } from './family.js';

const constant = (summary: string, example: string, holds?: boolean): TestKind => ({
  summary,
  example,
  operandOptional: true,
  definesNothing: true,
  method: () => ({ method: 'constant', holds }),
});

export const controlTests: Family = {
  exp: {
    summary: 'Defines this name if the expression is true, or as the string. The first success stands.',
    example: 'exp _can_poll ( _hdr_poll && _lib_poll )',
    operandOptional: true,
    method: (_, { formula }) => formula && { method: 'expression', ...formula },
  },
  val: {
    summary: 'Writes its operand to the header.',
    example: 'val $VERSION',
    takesWords: true,
    operandOptional: true,
    definesNothing: true,
    method: () => ({ method: 'echo' }),
  },
  iff: {
    summary: "Names the header's guard _name_H. Without a name there is no guard.",
    example: 'iff NET',
    operandOptional: true,
    definesNothing: true,
    method: () => ({ method: 'guard' }),
  },
  nop: constant('Does nothing; but as the first statement it names the header.', 'nop net'),
  0: constant('Always fails.', 'if 0', false),
  1: constant('Always succeeds.', 'if 1', true),
};
