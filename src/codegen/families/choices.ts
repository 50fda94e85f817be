// Tests on what the person who builds has chosen, or has installed: opt, with and tool.
import { baseName, toIdentifier } from '../../plan/index.js';
import type { Method, TestRequest } from '../../plan/index.js';
import { subjectOf } from './family.js';
import type { Family, Subject } from './family.js';

function optionMethod(_: Subject, request: TestRequest): Method {
  const given = request.default?.join(' ');
  return {
    method: 'option',
    ...(given === 'yes' && { byDefault: true }),
    ...(given === 'auto' && { default: given }),
  };
}

/** The candidates are one operand, with line ends between them. */
const splitTools = (operand: string): Subject => ({
  ...subjectOf(operand.replaceAll('\n', ' '), '', baseName(operand.split('\n', 1).join())),
  words: operand.split('\n'),
});

export const choiceTests: Family = {
  opt: {
    summary:
      'Is this option on: by --enable or --disable, by $PACKAGE_OPTIONS, or by the default "= yes" or "= auto"? Sets enable_name.',
    example: 'opt debug',
    noun: 'the option',
    takesDefault: true,
    optionPrefix: 'enable',
    method: optionMethod,
  },
  with: {
    summary:
      'Follows --with and --without, and sets with_name to yes, no or the value. It succeeds unless that is no.',
    example: 'with zlib = auto note{ read compressed files }end',
    noun: 'the option',
    takesDefault: true,
    optionPrefix: 'with',
    definesOnlyIfNamed: true,
    problem: (operand) => (/^\w[\w.+-]*$/.test(operand) ? undefined : `'${operand}' cannot name an option`),
    method: (_, request) => ({ method: 'option', default: request.default?.join(' ') }),
  },
  tool: {
    summary:
      "Sets a variable to the user's own value, or else to the first of these programs that is on PATH.",
    example: 'YACC = tool bison yacc',
    noun: 'the tool',
    definesNothing: true,
    joinOperands: (words) => [words.flatMap((word) => word.split(',').filter(Boolean)).join('\n')],
    split: splitTools,
    problem: (operand) =>
      /^-|\n-/.test(operand) ? 'each word here is a program to look for, and takes no flags' : undefined,
    method: ({ name, words = [] }, request) => ({
      method: 'tool',
      variable:
        request.name ??
        toIdentifier(name)
          .toUpperCase()
          .replace(/^(?=\d)/, '_'),
      candidates: words,
    }),
  },
};
