import type { Directive, Statement, Test } from '../../ast/index.js';
import type { Rule } from '../../checks/index.js';
import { isProject, isRef } from '../../codegen/index.js';
import type { Fix } from '../../source/index.js';
import type { Analysis } from '../analysis.js';
import { settingOf } from '../environment.js';

/** The tests whose answers a feature-test macro, such as `_GNU_SOURCE`, can change. */
const SEES_FEATURES = /^(?:decl|npt|typ|siz|align|mem|mac|num|dfn)$/;

const FEATURE_MACRO = /^#\s*define\s+(_\w+_SOURCE|_FILE_OFFSET_BITS|_TIME_BITS)\b/;

const isTest = ({ tests }: Test, word: RegExp): boolean => tests.some(({ text }) => word.test(text));

function moving(test: Directive | Test, before: Statement, text: string): Fix {
  const { start } = before.range;
  const { end } = (test.comment ?? test).range;
  const between = text.slice(start.offset, test.range.start.offset).trimEnd();
  return {
    title: `Move it ahead of line ${start.line}`,
    range: { start, end },
    text: `${text.slice(test.range.start.offset, end.offset)}\n${between}`,
  };
}

/** `iff`, `set config` and what turns features on come before the tests that they would change. */
export const lateStatement: Rule<Analysis> = {
  name: 'late-statement',
  severity: 'warning',
  create({ program, text, factsOf, report }) {
    let began: Test | undefined;
    let affected: Test | undefined;
    let plainlyNamed: Test | undefined;
    const outermost = ({ range }: Statement): Statement | undefined =>
      program.statements.findLast((statement) => statement.range.start.offset <= range.start.offset);
    const late = (test: Directive | Test, earlier: Test, message: string): void => {
      const before = outermost(earlier);
      const suggestion = before && outermost(test) === test ? moving(test, before, text) : undefined;
      report({
        range: test.range,
        message: `${message}; put it before line ${earlier.range.start.line}`,
        suggestion,
      });
    };
    return {
      directive(directive) {
        const option = settingOf(directive)?.option ?? '';
        const printed = directive.keyword.text === 'print' ? directive.operands.map((word) => word.text) : [];
        const feature = FEATURE_MACRO.exec(printed.join(' '))?.[1];
        if (feature && program.statements.some(isProject) && !text.includes(`-D${feature}`))
          report({
            range: directive.range,
            message: `tests see ${feature} only after stdio.h, which is too late; write 'use extensions', or add 'ref -D${feature}='`,
          });
        // A project has one header, wherever it is named.
        if (/^out(?:put)?$/.test(option) && !program.statements.some(isProject))
          began = plainlyNamed = undefined;
        if (/^(?:config|autoconf)$/.test(option) && plainlyNamed)
          late(directive, plainlyNamed, 'earlier tests keep their plain names');
      },
      test(test) {
        const { request, reach, step, environment } = factsOf(test);
        const isBuiltIn = !request.source;
        if (isBuiltIn && began && isTest(test, /^iff$/))
          late(test, began, 'iff is ignored, because the header has begun');
        if (isBuiltIn && affected && test.verb && isTest(test, /^(?:extensions|largefile)$/))
          late(test, affected, 'earlier tests do not see what this turns on');
        if (
          environment.config !== 'yes' &&
          !test.name &&
          step?.probes.some(({ defines, method }) => defines === 'macro' && method !== 'expression')
        )
          plainlyNamed ??= test;
        if (!isRef(test) && reach.laterBranches.length === 0) began ??= test;
        if (isBuiltIn && isTest(test, SEES_FEATURES) && !request.silenced && !test.name) affected ??= test;
      },
    };
  },
};
