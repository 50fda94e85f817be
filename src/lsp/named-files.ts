import { textOf } from '../ast/index.js';
import type { Directive, Test, Word } from '../ast/index.js';
import { blockWithRole } from '../codegen/index.js';
import type { Analysis } from '../lint/index.js';
import { hasSlot, readSetting } from '../plan/index.js';
import { simpleStatements } from './document.js';

function namedByTest({ tests, operands, blocks }: Test): readonly Word[] {
  const runs = tests.every(({ text }) => text === 'run') && !blockWithRole(blocks, 'source');
  return runs ? operands : [];
}

function namedByDirective({ keyword, operands }: Directive): readonly Word[] {
  if (keyword.text === 'inc') return operands.slice(0, 1);
  if (keyword.text === 'include') return operands;
  const setting = keyword.text === 'set' ? readSetting(textOf(operands)) : undefined;
  return setting?.option === 'input'
    ? operands.slice(-1).map((word) => ({ ...word, text: setting.value }))
    : [];
}

/** The words that name files to run or read. Those with a `$name` are left out, as only a run can expand them. */
export function namedFiles(analysis: Analysis): Word[] {
  return simpleStatements(analysis)
    .flatMap((statement) =>
      statement.kind === 'test' ? namedByTest(statement) : namedByDirective(statement),
    )
    .filter(({ text }) => text !== '-' && !hasSlot(text));
}
