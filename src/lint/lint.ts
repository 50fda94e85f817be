import { contains, forEachStatement } from '../ast/index.js';
import { checkerOf, checkRules, statementChecker, syntaxErrorsOf } from '../checks/index.js';
import type { Problem, Rule } from '../checks/index.js';
import type { Analysis } from './analysis.js';
import { badSilence } from './rules/bad-silence.js';
import { configName } from './rules/config-name.js';
import { conflictingDefault } from './rules/conflicting-default.js';
import { deprecatedBlock } from './rules/deprecated-block.js';
import { emptyGroup } from './rules/empty-group.js';
import { ignoredDefault } from './rules/ignored-default.js';
import { invertedMacro } from './rules/inverted-macro.js';
import { lateDefault } from './rules/late-default.js';
import { lateStatement } from './rules/late-statement.js';
import { mainReturnType } from './rules/main-return-type.js';
import { missingHelp } from './rules/missing-help.js';
import { missingInclude } from './rules/missing-include.js';
import { missingPrereq } from './rules/missing-prereq.js';
import { missingUse } from './rules/missing-use.js';
import { prematureMacro } from './rules/premature-macro.js';
import { repeatedProbe } from './rules/repeated-probe.js';
import { replacedBlock } from './rules/replaced-block.js';
import { skippedOperand } from './rules/skipped-operand.js';
import { splitWords } from './rules/split-words.js';
import { tooLarge } from './rules/too-large.js';
import { undefinedName } from './rules/undefined-name.js';
import { undefinedOption } from './rules/undefined-option.js';
import { unreachableBranch } from './rules/unreachable-branch.js';
import { unusableFile } from './rules/unusable-file.js';

const parserRules = [
  { name: 'syntax', severity: 'error' },
  { name: 'unbalanced', severity: 'error' },
] as const;

const ownRules: readonly Rule<Analysis>[] = [
  tooLarge,
  replacedBlock,
  undefinedName,
  undefinedOption,
  configName,
  unusableFile,
  lateStatement,
  lateDefault,
  missingUse,
  missingPrereq,
  unreachableBranch,
  repeatedProbe,
  ignoredDefault,
  conflictingDefault,
  missingHelp,
  prematureMacro,
  emptyGroup,
  skippedOperand,
  invertedMacro,
  splitWords,
  mainReturnType,
  missingInclude,
  deprecatedBlock,
  badSilence(() => everyRule),
];

const everyRule: readonly Pick<Rule, 'name' | 'severity'>[] = [...parserRules, ...checkRules, ...ownRules];

export const ruleNames: readonly string[] = everyRule.map(({ name }) => name);

/** An error stops every run, so no comment hides one. */
function withoutSilenced(problems: readonly Problem[], { silencers }: Analysis): Problem[] {
  const isSilenced = ({ rule, range }: Problem): boolean =>
    silencers.some(
      ({ rules, target }) =>
        target && rules.includes(rule) && contains({ range: target }, range.start.offset),
    );
  return problems.filter((problem) => problem.severity === 'error' || !isSilenced(problem));
}

/** Every problem of a file, in source order: the syntax errors, the checks' problems, and the linter's own. */
export function lint(analysis: Analysis): Problem[] {
  const [check, checkFurther] = [statementChecker(analysis), checkerOf(ownRules, analysis)];
  const problems = [syntaxErrorsOf(analysis), checkFurther(analysis.program)];
  forEachStatement(analysis.program.statements, (statement) => {
    problems.push(check(statement), checkFurther(statement));
  });
  return withoutSilenced(problems.flat(), analysis).sort(
    (a, b) => a.range.start.offset - b.range.start.offset,
  );
}
