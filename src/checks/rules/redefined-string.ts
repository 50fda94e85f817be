import { contains, spanOf, textOf } from '../../ast/index.js';
import type { Directive, Statement } from '../../ast/index.js';
import { directiveKinds } from '../../codegen/index.js';
import { readSetting } from '../../plan/index.js';
import { COMMAND_LINE } from '../../source/index.js';
import type { Range } from '../../source/index.js';
import { hasProject } from '../project.js';
import type { Rule } from '../rule.js';

interface Definition {
  readonly directive: Directive;
  readonly text: string;
}

/** The macros that a `str` or `project` defines, each with its text as written. */
function stringsOf({ keyword, operands }: Directive): [name: string, text: string][] {
  if (keyword.text === 'str' && operands[0]) return [[operands[0].text, textOf(operands.slice(1)).join(' ')]];
  if (keyword.text !== 'project') return [];
  const [step] = directiveKinds.get('project')?.lower(textOf(operands), COMMAND_LINE) ?? [];
  return Object.entries(step?.kind === 'project' ? step.strings : {});
}

/** A header gets one text for each string, since `str` writes a `#define` every time. */
export const redefinedString: Rule = {
  name: 'redefined-string',
  severity: 'warning',
  create({ program, report }) {
    const definitions = new Map<string, Definition>();
    const bodies = new Map<Statement, Range>();
    let isWriting = true;

    // Two separate `if`s may exclude each other, so one `str` has to lie within the other's branch or file.
    function runsWhenever(outer: Directive, inner: Directive): boolean {
      const range = bodies.get(outer);
      return !range || contains({ range }, inner.range.start.offset);
    }

    function define(directive: Directive, name: string, text: string): void {
      const earlier = definitions.get(name);
      if (
        !earlier ||
        !(runsWhenever(earlier.directive, directive) || runsWhenever(directive, earlier.directive))
      ) {
        definitions.set(name, { directive, text });
      } else if (earlier.text !== text && directive.keyword.text === 'str') {
        const { keyword, range } = earlier.directive;
        const remedy =
          keyword.text === 'project'
            ? 'give the text to project, or choose another name'
            : "keep one, or put them in the branches of one 'if'";
        report({
          range: (directive.operands[0] ?? directive).range,
          message: `the ${keyword.text} on line ${range.start.line} defines ${name} already, so the header defines it twice; ${remedy}`,
        });
      }
    }

    return {
      if({ branches }) {
        for (const { body } of branches)
          for (const statement of body)
            if (statement.kind === 'directive')
              bodies.set(statement, spanOf(body[0] ?? statement, body.at(-1)));
      },
      directive(directive) {
        const option = directive.keyword.text === 'set' && readSetting(textOf(directive.operands))?.option;
        if (option === 'define' || option === 'nodefine') isWriting = option === 'define';
        // Another header starts here, except in a project, which has only one.
        if ((option === 'output' || option === 'out') && !hasProject(program)) definitions.clear();
        if (isWriting) for (const [name, text] of stringsOf(directive)) define(directive, name, text);
      },
    };
  },
};
