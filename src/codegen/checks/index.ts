// The pass that checks each statement by itself. The linter reports these findings too.
import type { Statement } from '../../ast/index.js';
import type { Diagnostic } from '../../source/index.js';
import { badOperand } from './bad-operand.js';
import type { Finding, StatementCheck } from './check.js';
import { commandSubstitution } from './command-substitution.js';
import { headerSuffix } from './header-suffix.js';
import { ignoredOperand } from './ignored-operand.js';
import { missingSource } from './missing-source.js';
import { spaceAfterComma } from './space-after-comma.js';
import { unknownBlock } from './unknown-block.js';
import { unknownOption } from './unknown-option.js';
import { unknownTest } from './unknown-test.js';

export const statementChecks: readonly StatementCheck[] = [
  unknownTest,
  unknownOption,
  unknownBlock,
  missingSource,
  commandSubstitution,
  badOperand,
  headerSuffix,
  spaceAfterComma,
  ignoredOperand,
];

export function checkStatement(statement: Statement): (Diagnostic & Finding)[] {
  return statementChecks.flatMap(({ name, severity, check }) =>
    check(statement).map((finding) => ({ rule: name, severity, ...finding })),
  );
}
