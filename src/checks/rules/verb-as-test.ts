import { forEachStatement } from '../../ast/index.js';
import type { Program } from '../../ast/index.js';
import { blockWithRole, verbKinds } from '../../codegen/index.js';
import { isIdentifier } from '../../plan/index.js';
import { replacing } from '../edits.js';
import { errorInProject } from '../project.js';
import type { Rule } from '../rule.js';

function hasWant({ statements }: Program): boolean {
  let found = false;
  forEachStatement(statements, (each) => (found ||= each.kind === 'test' && each.verb?.text === 'want'));
  return found;
}

/** Before a source block, `use`, `need` and `want` have a test's word and a name. Otherwise they are the test. */
export const verbAsTest: Rule = {
  name: 'verb-as-test',
  severity: 'warning',
  create({ program, report }) {
    let fileWants: boolean | undefined;
    return {
      test({ verb, tests: [test, other], operands: [operand], blocks }) {
        const source = blockWithRole(blocks, 'source');
        if (verb || !test || other || !source || !verbKinds.has(test.text)) return;
        const name = operand && operand.text !== 'tst' && isIdentifier(operand.text) ? operand : undefined;
        // `use mmap execute{` is a fair way to define _use_mmap.
        if (name && test.text === 'use') return;
        // An older file may define _want_x with `want x link{`, and has to keep running.
        const isRefused = (test.text === 'want' && !name) || (fileWants ??= hasWant(program));
        const effect = test.text === 'use' ? 'keeps nothing' : 'stops nothing';
        const rest = `tst ${name?.text ?? 'NAME'} ${source.opener.text}`;
        report({
          range: test.range,
          severity: isRefused ? 'error' : errorInProject(program),
          message:
            `without both a test and a name, '${test.text}' is your own test here, and ${effect}; ` +
            `write '${test.text} ${rest}', or '${test.text} - ${rest}' to define no macro`,
          suggestion: name && replacing(name, `tst ${name.text}`),
        });
      },
    };
  },
};
