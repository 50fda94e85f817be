import { forEachStatement, textOf } from '../../ast/index.js';
import type { Statement } from '../../ast/index.js';
import { isProject, leadingWord, optionsOf } from '../../codegen/index.js';
import { readSetting } from '../../plan/index.js';
import { hasProject } from '../project.js';
import type { Rule } from '../rule.js';

/** The statements that lie in a branch of `if opt` or `if with`. */
function underOptions(statements: readonly Statement[]): Set<Statement> {
  const found = new Set<Statement>();
  forEachStatement(statements, (statement) => {
    if (statement.kind !== 'if' || found.has(statement)) return;
    for (const { condition, body } of statement.branches)
      if (optionsOf(condition).length > 0) forEachStatement(body, (inner) => found.add(inner));
  });
  return found;
}

const namesHeader = (statement: Statement): boolean =>
  statement.kind === 'directive' &&
  statement.keyword.text === 'set' &&
  /^out(?:put)?$/.test(readSetting(textOf(statement.operands))?.option ?? '');

/** `project` stands once, ahead of all but `set`, and its file names one header; and `want` stands in the branch of an option. */
export const misplacedStatement: Rule = {
  name: 'misplaced-statement',
  severity: 'error',
  create({ report, program }) {
    const { statements } = program;
    let wanting: Set<Statement> | undefined;
    return {
      directive(directive) {
        if (namesHeader(directive) && hasProject(program) && directive !== statements.find(namesHeader))
          report({
            range: directive.range,
            message: 'a file with project has one header, so it can set output only once, outside of any if',
          });
        if (!isProject(directive)) return;
        const first = statements.find((each) => each.kind !== 'comment' && leadingWord(each) !== 'set');
        if (directive !== first)
          report({
            range: directive.range,
            message: 'project can stand only once, and ahead of every statement but set',
          });
      },
      test(test) {
        if (test.verb?.text !== 'want' || (wanting ??= underOptions(statements)).has(test)) return;
        const message =
          "want follows an option, so it belongs in the branch of an 'if opt' or 'if with'; elsewhere write use or need";
        report({ range: test.verb.range, message });
      },
    };
  },
};
