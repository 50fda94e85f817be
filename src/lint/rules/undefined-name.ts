import { namesIn } from '../../ast/index.js';
import { replacing, textIn } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import {
  compilerMacroAdvice,
  headerMacro,
  isCompilerMacro,
  namesOfMacro,
  slotNames,
  TARGET_VARIABLES,
  testOfMacro,
} from '../../plan/index.js';
import { closest, didYouMean } from '../../source/index.js';
import type { Analysis } from '../analysis.js';
import { TEST_MACRO } from '../definitions.js';
import type { Definition } from '../names.js';

/** The names that need no statement: every run probes sys/types.h first, and knows its target. */
const ALWAYS_DEFINED: readonly string[] = [
  ...namesOfMacro(headerMacro('sys/types.h')),
  ...Object.keys(TARGET_VARIABLES),
];

/** Limits the "did you mean" guesses in one file, since each looks at all of its names. */
const MOST_GUESSES = 50;

/** `hdr sys/stat` defines `_hdr_sys_stat`, and is easily read as `_sys_stat`. */
const nearest = (name: string, known: readonly string[]): string | undefined =>
  known.find((each) => each === `_hdr${name}` || `_hdr${each}` === name) ?? closest(name, known);

const whyUnseen = ({ variable, range }: Definition): string =>
  variable?.kind === 'list'
    ? 'an expression cannot read a list'
    : `line ${range.start.line} does not run before this`;

/** An expression reads only names that an earlier statement can define. Any other is silently 0. */
export const undefinedName: Rule<Analysis> = {
  name: 'undefined-name',
  severity: 'warning',
  create({ names, text, report }) {
    let guesses = 0;
    const guess = (name: string, offset: number): string | undefined =>
      guesses++ < MOST_GUESSES ? nearest(name, names.readableAt(offset)) : undefined;
    return {
      test({ formula, blocks, tests, negation, range: { start } }) {
        if (!formula?.expression) return;
        const fromEnvironment = slotNames(formula.text).filter((name) => !TEST_MACRO.test(name));
        // The names of a `test{` block have no exact place.
        const block = blocks.find(({ name }) => name === 'test');
        for (const { text: name, range } of namesIn(formula.expression)) {
          if (ALWAYS_DEFINED.includes(name) || fromEnvironment.includes(name)) continue;
          if (names.mayBeDefinedAt(name, start.offset)) continue;
          const [elsewhere] = names.definitionsOf(name);
          if (!elsewhere && isCompilerMacro(name)) {
            const [whole, not] = /^\(\s*(!?)\s*\w+\s*\)$/.exec(formula.text) ?? [];
            const isAlone = whole !== undefined && tests.length === 0 && !block && !negation;
            report({
              range: block?.opener.range ?? range,
              message: `nothing earlier defines ${name}, so it is 0; ${compilerMacroAdvice(name, not === '!')}`,
              suggestion: isAlone ? replacing(formula, testOfMacro(name, not === '!')) : undefined,
            });
            continue;
          }
          const meant = elsewhere
            ? undefined
            : (names.usualSpelling(name, start.offset) ?? guess(name, start.offset));
          const advice = elsewhere ? `; ${whyUnseen(elsewhere)}` : didYouMean(meant);
          const isPlain = !block && textIn(text, range) === name;
          report({
            range: block?.opener.range ?? range,
            message: `nothing earlier defines ${name}, so it is 0${advice}`,
            suggestion: meant !== undefined && isPlain ? replacing({ range }, meant) : undefined,
          });
        }
      },
    };
  },
};
