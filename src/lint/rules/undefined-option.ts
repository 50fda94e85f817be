import type { Word } from '../../ast/index.js';
import { rangeFrom, replacing, textIn } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import { directiveKinds, isProject } from '../../codegen/index.js';
import { toIdentifier } from '../../plan/index.js';
import { closest, didYouMean } from '../../source/index.js';
import type { Analysis } from '../analysis.js';
import { optionsOfFile } from '../options.js';

/** The second group is the rest of `$with_a-b`, which is no part of the name. */
const OPTION_SLOT = /(?<=(?<!\\)\$\{?)((?:with|enable)_\w+)(?=((?:-\w+)*))/g;

/** Limits the "did you mean" guesses in one file, since each looks at all of its options. */
const MOST_GUESSES = 50;

const withoutPrefix = (variable: string): string => variable.replace(/^[a-z]+_/, '');

/** `$with_name` and `$enable_name` follow the statement of their option. A bare name is left to undefined-name. */
export const undefinedOption: Rule<Analysis> = {
  name: 'undefined-option',
  severity: 'warning',
  create({ program, text, tests, files, names, report }) {
    const known = new Set(optionsOfFile({ tests, files }).map(({ variable }) => variable));
    const hasProject = program.statements.some(isProject);
    let guesses = 0;
    const guess = (name: string): string | undefined =>
      guesses++ < MOST_GUESSES
        ? ([...known].find((each) => withoutPrefix(each) === withoutPrefix(name)) ??
          closest(name, [...known]))
        : undefined;

    function check({ range: whole }: Word): void {
      for (const { 0: name, 2: rest = '', index } of textIn(text, whole).matchAll(OPTION_SLOT)) {
        if (names.mayBeDefinedAt(name, whole.start.offset)) continue;
        const written = known.has(toIdentifier(name + rest)) ? name + rest : name;
        const range = rangeFrom(text, whole.start, index, written.length);
        const meant = known.has(name) ? undefined : guess(toIdentifier(written));
        // Outside a project, a name that is like no option's may well be the environment's.
        if (!hasProject && meant === undefined && !known.has(name)) continue;
        const advice = known.has(name) ? '; its option does not come before this' : didYouMean(meant);
        report({
          range,
          message: `no earlier opt or with sets ${name}${advice}`,
          suggestion: meant === undefined ? undefined : replacing({ range }, meant),
        });
      }
    }
    return {
      directive({ keyword, operands }) {
        if (directiveKinds.get(keyword.text)?.fillsSlots) operands.forEach(check);
      },
      test: ({ words }) => words.forEach(check),
    };
  },
};
