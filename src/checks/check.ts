// The rules that every run applies. An error stops the compilation, and a warning goes into the plan.
import { withAdvice } from './advice/index.js';
import { checkerOf } from './rule.js';
import type { Checker, Rule, Source } from './rule.js';
import { badOperand } from './rules/bad-operand.js';
import { cDirective } from './rules/c-directive.js';
import { commandSubstitution } from './rules/command-substitution.js';
import { detachedBlock } from './rules/detached-block.js';
import { headerSuffix } from './rules/header-suffix.js';
import { ignoredOperand } from './rules/ignored-operand.js';
import { impossibleList } from './rules/impossible-list.js';
import { literalQuotes } from './rules/literal-quotes.js';
import { misleadingOperand } from './rules/misleading-operand.js';
import { misplacedStatement } from './rules/misplaced-statement.js';
import { missingMain } from './rules/missing-main.js';
import { missingSource } from './rules/missing-source.js';
import { redefinedString } from './rules/redefined-string.js';
import { spaceAfterComma } from './rules/space-after-comma.js';
import { statementInText } from './rules/statement-in-text.js';
import { strayPunctuation } from './rules/stray-punctuation.js';
import { unknownBlock } from './rules/unknown-block.js';
import { unknownOption } from './rules/unknown-option.js';
import { unknownTest } from './rules/unknown-test.js';
import { verbAsTest } from './rules/verb-as-test.js';
import { wrongCloser } from './rules/wrong-closer.js';

export const checkRules: readonly Rule[] = [
  unknownTest,
  unknownOption,
  unknownBlock,
  missingSource,
  commandSubstitution,
  badOperand,
  misplacedStatement,
  verbAsTest,
  headerSuffix,
  spaceAfterComma,
  strayPunctuation,
  misleadingOperand,
  literalQuotes,
  redefinedString,
  impossibleList,
  ignoredOperand,
  cDirective,
  wrongCloser,
  statementInText,
  detachedBlock,
  missingMain,
];

/** Starts the checks on one file. */
export function statementChecker(source: Source): Checker {
  const check = checkerOf(checkRules, source);
  return (node) => {
    const problems = check(node);
    return problems.length > 0 && node.kind === 'test' ? withAdvice(problems, node, source) : problems;
  };
}
