import { textOf } from '../../ast/index.js';
import type { Test } from '../../ast/index.js';
import {
  blockWithRole,
  isRef,
  isRelease,
  PACKAGE_FORM,
  statementFileOf,
  testKinds,
} from '../../codegen/index.js';
import { groupFlags, hasSlot, isIdentifier, options, readSetting, valueProblem } from '../../plan/index.js';
import type { Finding, Rule } from '../rule.js';

function settingProblem(operands: readonly string[]): string | undefined {
  const setting = readSetting(operands);
  if (!setting) return operands.length === 0 ? 'expected an option' : undefined;
  const spec = options[setting.option];
  if (spec.value && !spec.valueOptional && setting.value === '') return `${setting.option} needs a value`;
  return valueProblem(spec, setting.value);
}

function directiveProblem(keyword: string, operands: readonly string[]): string | undefined {
  const [first = '', second] = operands;
  const dated = isIdentifier(first) && isRelease(second);
  switch (keyword) {
    case 'set':
      return settingProblem(operands);
    case 'inc':
      return first === '' ? 'path expected' : undefined;
    case 'define':
      return isIdentifier(first.replace(/\(.*/, '')) ? undefined : 'expected: name [(parameters)] [value]';
    case 'extern':
      return isIdentifier(first) && second ? undefined : 'expected: name type [(parameters) | [size]]';
    case 'add':
      return isIdentifier(first) ? undefined : 'expected: LIST word ...';
    case 'str':
    case 'default':
      return isIdentifier(first) ? undefined : 'expected: NAME word ...';
    case 'mkdir':
      return first === '' ? 'expected a directory' : undefined;
    case 'project':
      if (operands.length < 2 || operands.length > 4)
        return "expected: NAME VERSION [BUGS [URL]], with '\\ ' for a blank in one of them";
      return operands.some(hasSlot) ? 'its words are fixed, and cannot hold a $name' : undefined;
    case 'error':
    case 'warning':
      return first === '' ? 'expected a message' : undefined;
    case 'ver':
      return dated ? undefined : 'expected: name YYYYMMDD';
    case 'api':
      return dated ? undefined : 'expected: name YYYYMMDD symbol ...';
    default:
      return undefined;
  }
}

function checkNames({ name, tests, operands, formula, blocks, range }: Test): Finding[] {
  const isExp = textOf(tests).includes('exp') && !blockWithRole(blocks, 'source');
  const names = [...(name ? [name] : []), ...(isExp ? operands.filter(({ text }) => !hasSlot(text)) : [])];
  const findings = names
    .filter(({ text }) => !isIdentifier(text) && text !== '-')
    .map((word) => ({ range: word.range, message: `'${word.text}' cannot name a macro` }));
  return isExp && !formula ? [...findings, { range, message: 'exp: expression expected' }] : findings;
}

/** The flag in a word such as `bison\ -y`. A blank and a dash within a directory's name start none. */
const flagWithin = (word: string): string | undefined =>
  (/^[^/]*\s(-.*)/.exec(word) ?? /\s(-[^/]*)$/.exec(word))?.[1];

function checkOperands({ tests, operands, prereqs, default: fallback, blocks, range }: Test): Finding[] {
  if (blockWithRole(blocks, 'source')) return [];
  return tests.flatMap(({ text: test }): Finding[] => {
    const kind = testKinds.get(test);
    if (!kind?.problem) return [];
    if (kind.joinOperands && tests.length > 1)
      return [{ range, message: `${test} cannot be one of a list of tests` }];
    if (!kind.operandOptional && operands.every(({ text }) => text === '-'))
      return [{ range, message: `${test}: expected an operand, as in '${kind.example}'` }];
    const detachedVersion = test === 'pkg' && (prereqs.find(({ text }) => /^[<>=!]/.test(text)) ?? fallback);
    if (detachedVersion) return [{ range: detachedVersion.range, message: `pkg: ${PACKAGE_FORM}` }];
    const isArgument = groupFlags(textOf(operands)).flatMap((flag) => flag.map((_, index) => index > 0));
    return operands.flatMap(({ text, range }, index) => {
      const judged = (test === 'tool' ? flagWithin(text) : undefined) ?? text;
      const problem = isArgument[index] || hasSlot(judged) ? undefined : kind.problem?.(judged);
      return problem === undefined ? [] : [{ range, message: `${test}: ${problem}` }];
    });
  });
}

function checkVerb(test: Test): Finding[] {
  const { verb, tests, formula, blocks, range } = test;
  if (!verb) return [];
  if (isRef(test)) {
    const [extra] = [
      test.name,
      test.negation,
      ...test.groups,
      test.default,
      ...blocks.filter(({ name }) => name !== 'note'),
    ].filter((part) => part !== undefined);
    const message = `${verb.text} without a test takes only flags, libraries, headers and a note`;
    return extra ? [{ range: extra.range, message }] : [];
  }
  const hasSource = blockWithRole(blocks, 'source') !== undefined;
  const hasNoAnswer =
    tests.length === 0 ? !formula : tests.some(({ text }) => /^(?:iff|nop|val|sym|run)$/.test(text));
  return hasNoAnswer && !hasSource
    ? [{ range, message: `${verb.text}: expected a test that has an answer` }]
    : [];
}

/** A statement has the operands that it needs, in the form that it needs. */
export const badOperand: Rule = {
  name: 'bad-operand',
  severity: 'error',
  create: ({ report }) => ({
    directive({ keyword, operands, range }) {
      const problem = directiveProblem(keyword.text, textOf(operands));
      if (problem !== undefined) report({ range, message: `${keyword.text}: ${problem}` });
    },
    if({ branches }) {
      for (const { condition } of branches) {
        if (!condition || (!isRef(condition) && statementFileOf(condition) === undefined)) continue;
        report({
          range: condition.range,
          message: 'this statement has no answer, so it cannot be a condition',
        });
      }
    },
    test: (test) => [...checkNames(test), ...checkOperands(test), ...checkVerb(test)].forEach(report),
  }),
};
