import { prereqsOf, spanOf, textOf } from '../../ast/index.js';
import type { Directive, Test, Word } from '../../ast/index.js';
import { blockWithRole, testKinds } from '../../codegen/index.js';
import { hasSlot, prereqKinds } from '../../plan/index.js';
import { deleting, indentAt, rangeFrom, rewrite, textIn } from '../edits.js';
import { HEADER_TEST, testsAre, TYPE_TEST, typeOperand } from '../operand-forms.js';
import type { Finding, Rule } from '../rule.js';

/** A quick test for punctuation. Most statements have no such word, and need no closer look. */
const isSuspect = ({ text }: Word): boolean => /[;<"'(=]|->|\.h,|,-l|^-.*,-|,$|\.\w+,/.test(text);
const BRACKETED_HEADER = /^[<"]([\w/.+-]+\.h)[>"],?$/;

/** Reports the first `;` that ends a word. */
export function semicolon(words: readonly Word[], text: string): Finding | undefined {
  const index = words.findIndex((word) => /(?<!\\);$/.test(textIn(text, word.range)));
  const [before, word, next] = [words[index - 1], words[index], words[index + 1]];
  if (!word) return undefined;
  const range = rangeFrom(text, word.range.start, word.range.end.offset - word.range.start.offset - 1, 1);
  const start = word.text === ';' && before ? before.range.end : range.start;
  const message = "a statement ends with its line, so ';' counts as part of it";
  if (!next)
    return { range, message: `${message}; leave it out`, fix: deleting("Remove the ';'", start, range.end) };
  if (next.text === 'then')
    return {
      range,
      message: `${message}; leave out '; then'`,
      fix: deleting("Remove '; then'", start, next.range.end),
    };
  const edit = { range: { start, end: next.range.start }, text: `\n${indentAt(text, word.range.start)}` };
  return {
    range,
    message: `${message}; start a new line`,
    suggestion: { title: 'Start a new line', ...edit },
  };
}

/** Reports an operand in brackets or quotes, as in `hdr <stdio.h>`. The parser has read it as prereqs. */
function wrappedOperand(test: Test, text: string): Finding | undefined {
  const { operands, prereqs } = test;
  if (operands.length > 0 || !prereqs[0] || !/^[<"(]/.test(prereqs[0].text)) return undefined;
  const last = prereqs.findLast(
    (word) => /[>")]$/.test(word.text) && (testsAre(test, HEADER_TEST) || !BRACKETED_HEADER.test(word.text)),
  );
  const range = spanOf(prereqs[0], last);
  const inner = textIn(text, range).replace(/[<>"()]/g, '');
  const list = inner.trim().replace(/[\s,]+/g, ',');
  const meant = testsAre(test, TYPE_TEST)
    ? typeOperand(inner)
    : list.replace(testsAre(test, HEADER_TEST) ? /\.h(?=,|$)/g : /^$/, '');
  return rewrite(
    range,
    'an operand has no brackets or quotes',
    testsAre(test, /^sys$/) ? meant.replace(/\bsys\//g, '') : meant,
  );
}

function checkOperand(test: Test, { text, range }: Word): Finding | undefined {
  if (hasSlot(text) || testsAre(test, /^pkg$/)) return undefined;
  if (testsAre(test, /^(?:ld)?flag$/)) {
    const isList = /^-(?!W[alp],|X).*,(?:-|$)/.test(text);
    return isList
      ? rewrite(range, 'spaces separate flags', text.replace(/,(?=-)/g, ' ').replace(/,$/, ''))
      : undefined;
  }
  const before = test.operands.find((word) => word.range.end.offset + 1 === range.start.offset);
  if (before && /^-l./.test(text)) {
    const fix = {
      title: 'Change the comma to a space',
      range: { start: before.range.end, end: range.start },
      text: ' ',
    };
    return { range, message: `a library is no operand; write '${before.text} ${text}'`, suggestion: fix };
  }
  const name = /^(\w+)\((?:void)?\)$|^'([\w/.]+)'$|^sizeof\((\w+\**)\)$/.exec(text)?.slice(1).join('');
  if (name) return rewrite(range, 'an operand is a bare name', name);
  if (text.includes('->') && testsAre(test, /^mem$/))
    return rewrite(range, 'a dot comes before a member', text.replace('->', '.'), 'suggestion');
  const takesDefault = test.tests.some((word) => testKinds.get(word.text)?.takesDefault);
  return takesDefault &&
    /^[\w-]+=[^=]+$/.test(text) &&
    test.words.at(-1)?.range.end.offset === range.end.offset
    ? rewrite(range, "a default's '=' is a word of its own", text.replace('=', ' = '), 'suggestion')
    : undefined;
}

function checkPrereq({ text, range }: Word): Finding | undefined {
  const header = BRACKETED_HEADER.exec(text)?.[1];
  if (header) return rewrite(range, 'a header is named without brackets or quotes', header);
  const isList =
    /\w,/.test(text) && text.split(',').every((each) => /^(?:[\w/.+-]+\.h|-l[\w.+-]+|)$/.test(each));
  return isList
    ? rewrite(range, 'spaces separate prereqs, not commas', text.replaceAll(',', ' ').trim())
    : undefined;
}

function checkTest(test: Test, text: string): (Finding | undefined)[] {
  if (test.formula || test.tests.some((word) => testKinds.get(word.text)?.takesWords)) return [];
  const end = test.default?.range.start.offset ?? Infinity;
  const ending = semicolon(
    test.words.filter(({ range }) => range.start.offset < end),
    text,
  );
  const isBuiltIn =
    test.tests.some((word) => testKinds.has(word.text)) && !blockWithRole(test.blocks, 'source');
  const whole = ending ?? (isBuiltIn ? wrappedOperand(test, text) : undefined);
  if (whole) return [whole];
  const prereqs = prereqsOf(test);
  const kinds = prereqKinds(prereqs.map((word) => word.text));
  return [
    ...(isBuiltIn ? test.operands.map((word) => checkOperand(test, word)) : []),
    ...prereqs.filter((_, index) => kinds[index] !== 'flags').map(checkPrereq),
  ];
}

function checkList([list, ...words]: readonly Word[]): (Finding | undefined)[] {
  const [sign, first] = words;
  if (list && sign && first && /^[+:]?=$/.test(sign.text)) {
    const fix = deleting(`Remove the '${sign.text}'`, sign.range.start, first.range.start);
    return [
      {
        range: sign.range,
        message: `'${sign.text}' joins the list; write 'add ${list.text} ${textOf(words.slice(1)).join(' ')}'`,
        fix,
      },
    ];
  }
  return words
    .filter(({ text }) => /^(?:\w[\w/-]*\.\w+(?:,|$))+$/.test(text) && text.includes(','))
    .map(({ text, range }) =>
      rewrite(range, 'spaces separate the words of a list', text.replaceAll(',', ' ').trim(), 'suggestion'),
    );
}

function checkDirective({ keyword, operands }: Directive, text: string): (Finding | undefined)[] {
  if (keyword.text === 'print' && operands[0]) {
    const range = spanOf(operands[0], operands.at(-1));
    const line = /^(["'])(#\s*(?:define|undef|include)\b.*)\1$/.exec(textIn(text, range))?.[2];
    return line === undefined ? [] : [rewrite(range, 'print copies its quotes to the header', line)];
  }
  if (keyword.text === 'define' && operands[0]) {
    const range = spanOf(operands[0], operands.at(-1));
    const [, name, value] = /^(\w+)\s*=\s*(\S.*)$/.exec(textIn(text, range)) ?? [];
    return name === undefined ? [] : [rewrite(range, "define has no '='", `${name} ${value}`, 'suggestion')];
  }
  if (!/^(?:set|inc|add|header|include|reference)$/.test(keyword.text)) return [];
  const ending = semicolon(operands, text);
  if (ending || keyword.text === 'set') return [ending];
  return keyword.text === 'add' ? checkList(operands) : operands.map(checkPrereq);
}

/** Words are bare: the punctuation of C and of the shell would become part of them. */
export const strayPunctuation: Rule = {
  name: 'stray-punctuation',
  severity: 'warning',
  create: ({ text, report }) => ({
    directive(directive) {
      if (!directive.operands.some(isSuspect)) return;
      for (const finding of checkDirective(directive, text)) if (finding) report(finding);
    },
    test(test) {
      if (!test.words.some(isSuspect)) return;
      for (const finding of checkTest(test, text)) if (finding) report(finding);
    },
  }),
};
