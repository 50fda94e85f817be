// The pass that checks each statement by itself. The linter reports these findings too.
import type { Statement } from '../../ast/index.js';
import type { Diagnostic } from '../../source/index.js';
import { withAdvice } from './advice/index.js';
import { badOperand } from './bad-operand.js';
import { cDirective } from './c-directive.js';
import type { Finding, Source, StatementCheck } from './check.js';
import { commandSubstitution } from './command-substitution.js';
import { detachedBlock } from './detached-block.js';
import { headerSuffix } from './header-suffix.js';
import { ignoredOperand } from './ignored-operand.js';
import { impossibleList } from './impossible-list.js';
import { misleadingOperand } from './misleading-operand.js';
import { missingMain } from './missing-main.js';
import { missingSource } from './missing-source.js';
import { spaceAfterComma } from './space-after-comma.js';
import { statementInText } from './statement-in-text.js';
import { strayPunctuation } from './stray-punctuation.js';
import { unknownBlock } from './unknown-block.js';
import { unknownOption } from './unknown-option.js';
import { unknownTest } from './unknown-test.js';
import { wrongCloser } from './wrong-closer.js';

export { syntaxErrorsOf } from './advice/syntax.js';

export const statementChecks: readonly StatementCheck[] = [
  unknownTest,
  unknownOption,
  unknownBlock,
  missingSource,
  commandSubstitution,
  badOperand,
  headerSuffix,
  spaceAfterComma,
  strayPunctuation,
  misleadingOperand,
  impossibleList,
  ignoredOperand,
  cDirective,
  wrongCloser,
  statementInText,
  detachedBlock,
  missingMain,
];

export function checkStatement(statement: Statement, source: Source): (Diagnostic & Finding)[] {
  const found = statementChecks.flatMap(({ name, severity, check }) =>
    check(statement, source).map((finding) => ({ rule: name, severity, ...finding })),
  );
  return found.length > 0 && statement.kind === 'test' ? withAdvice(found, statement, source) : found;
}
