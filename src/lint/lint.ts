import { contains, forEachStatement } from '../ast/index.js';
import { checkStatement, statementChecks, syntaxErrorsOf } from '../codegen/index.js';
import type { Analysis } from './analysis.js';
import { compiledTokens } from './c-code.js';
import type { Problem, Rule, Visitor } from './rule.js';
import { badSilence } from './rules/bad-silence.js';
import { configName } from './rules/config-name.js';
import { deprecatedBlock } from './rules/deprecated-block.js';
import { emptyGroup } from './rules/empty-group.js';
import { ignoredDefault } from './rules/ignored-default.js';
import { invertedMacro } from './rules/inverted-macro.js';
import { lateStatement } from './rules/late-statement.js';
import { mainReturnType } from './rules/main-return-type.js';
import { missingInclude } from './rules/missing-include.js';
import { missingPrereq } from './rules/missing-prereq.js';
import { missingUse } from './rules/missing-use.js';
import { repeatedProbe } from './rules/repeated-probe.js';
import { replacedBlock } from './rules/replaced-block.js';
import { skippedOperand } from './rules/skipped-operand.js';
import { splitWords } from './rules/split-words.js';
import { tooLarge } from './rules/too-large.js';
import { undefinedName } from './rules/undefined-name.js';
import { unreachableBranch } from './rules/unreachable-branch.js';
import { unusableFile } from './rules/unusable-file.js';
import type { TestFacts } from './test-facts.js';

const parserRules = [
  { name: 'syntax', severity: 'error' },
  { name: 'unbalanced', severity: 'error' },
] as const;

const ownRules: readonly Rule[] = [
  tooLarge,
  replacedBlock,
  undefinedName,
  configName,
  unusableFile,
  lateStatement,
  missingUse,
  missingPrereq,
  unreachableBranch,
  repeatedProbe,
  ignoredDefault,
  emptyGroup,
  skippedOperand,
  invertedMacro,
  splitWords,
  mainReturnType,
  missingInclude,
  deprecatedBlock,
  badSilence(() => everyRule),
];

const everyRule: readonly Pick<Rule, 'name' | 'severity'>[] = [
  ...parserRules,
  ...statementChecks,
  ...ownRules,
];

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

function visitTest(visitors: readonly Visitor[], facts: TestFacts, text: string): void {
  for (const visitor of visitors) visitor.test?.(facts);
  for (const block of facts.test.blocks) {
    const tokens = compiledTokens(block, text);
    for (const visitor of visitors) {
      visitor.block?.(block, facts);
      if (tokens.length > 0) visitor.code?.(tokens, block, facts);
    }
  }
}

/** Every problem of a file, in source order: the parser's, the compiler's, and those of the rules here. */
export function lint(analysis: Analysis): Problem[] {
  const problems: Problem[] = syntaxErrorsOf(analysis);
  const visitors = ownRules.map(({ name, severity, create }) =>
    create({ ...analysis, report: (finding) => problems.push({ rule: name, severity, ...finding }) }),
  );
  forEachStatement(analysis.program.statements, (statement) => {
    for (const problem of checkStatement(statement, analysis)) problems.push(problem);
    const facts = statement.kind === 'test' ? analysis.tests.get(statement) : undefined;
    if (facts) visitTest(visitors, facts, analysis.text);
    else if (statement.kind === 'directive') for (const visitor of visitors) visitor.directive?.(statement);
    else if (statement.kind === 'if') for (const visitor of visitors) visitor.if?.(statement);
  });
  return withoutSilenced(problems, analysis).sort((a, b) => a.range.start.offset - b.range.start.offset);
}
