// Advice for a line that is written as the shell, Make or another configure tool would have it.
import { spanOf } from '../../ast/index.js';
import type { Test, Word } from '../../ast/index.js';
import { testKinds } from '../../codegen/index.js';
import { isCompilerMacro, testOfMacro } from '../../plan/index.js';
import { isAnswerIn } from '../answers.js';
import { deleting, leadOf, replacing, textIn } from '../edits.js';
import { HEADER_TEST, TYPE_TEST, typeOperand } from '../operand-forms.js';
import { withoutDefined } from '../rules/c-directive.js';
import { writing } from './advice.js';
import type { Advice, Adviser } from './advice.js';
import { statementForMacro } from './autoconf-macros.js';

const byForeignWord = (table: Readonly<Record<string, string>>): ReadonlyMap<string, string> =>
  new Map(
    Object.entries(table).flatMap(([own, others]) => others.split(' ').map((other) => [other, own] as const)),
  );

const WORDS = byForeignWord({
  endif: 'fi fi; end endif()',
  elif: 'elseif elsif',
  else: 'else()',
  hdr: 'headers',
  lib: 'func funcs function functions',
  typ: 'type types typedef',
  siz: 'size sizeof',
  align: 'alignof',
  mem: 'member',
  mac: 'macro',
  decl: 'declared symbol',
  pkg: 'package pkgconfig pkg-config dependency',
  flag: 'flags cflag cflags',
  opt: 'option enable',
  cmd: 'command program prog',
  tool: 'tools',
  str: 'string',
  need: 'require requires required',
  print: 'echo',
  warning: 'warn',
  error: 'die fatal',
  run: 'source import .',
});

/**
 * Our test for each check of Autoconf, CMake and Meson. Their names are in lower case, without `ac_`, `cc.`
 * or a final `s`.
 */
const CHECKS = byForeignWord({
  hdr: 'check_header check_include_file has_header',
  lib: 'check_func check_function_exist has_function',
  typ: 'check_type has_type',
  siz: 'check_sizeof check_type_size sizeof',
  mem: 'check_member',
  decl: 'check_decl check_symbol_exist',
  replace: 'replace_func',
});

function foreignCheck(test: Test, written: string): Advice | undefined {
  const statement = statementForMacro(/^\w*/.exec(written)?.[0] ?? '', written);
  if (statement !== undefined) return writing(test, statement);
  const [, name = '', first = ''] = /^([\w.]+)\s*\(\s*(\[[^\]]*\]|[^,)]*)/.exec(written) ?? [];
  const own = testKinds.has(name) ? name : CHECKS.get(name.toLowerCase().replace(/^ac_|^\w+\.|s$/g, ''));
  if (own === undefined)
    return /^(?:A[CMSX]_|PKG_|check_)/.test(name)
      ? { hint: 'docs/migrating.md gives the iffe form of each check' }
      : undefined;
  const bare = first.replace(/[[\]"'<>]|\s+(?:HAVE|SIZEOF)_\w+/g, '').trim();
  const operands = TYPE_TEST.test(own) || own === 'mem' ? typeOperand(bare) : bare.replace(/[\s,;]+/g, ',');
  return writing(test, `${own} ${HEADER_TEST.test(own) ? operands.replace(/\.h(?=,|$)/g, '') : operands}`);
}

function assignment(test: Test, written: string): Advice | undefined {
  const [, name, sign, value = ''] = /^([A-Za-z_]\w*)\s*([+:?]?=)\s*(\S.*)$/.exec(written) ?? [];
  if (name === undefined || !test.words[0]) return undefined;
  const at = { range: spanOf(test.words[0], test.words.at(-1)) };
  const words = value.replace(/^"(.*)"$/, '$1');
  if (sign === '?=') return writing(at, `default ${name} ${words}`);
  if (name === 'CC') return writing(at, `set cc ${words}`);
  if (/^(?:C|CPP|LD)FLAGS$|^LIBS$/.test(name))
    return writing(at, `use ${words.replace(/\$\S+\s*/, '')}`.trim());
  if (sign === '+=' || /^[\w/-]+\.[a-z]+(?:\s|$)/.test(value)) return writing(at, `add ${name} ${words}`);
  if (/^[01]$/.test(value)) return writing(at, `exp ${name} ${value}`);
  if (/^-?\d\w*$/.test(value)) return writing(at, `define ${name} ${value}`);
  return test.name ? undefined : writing(at, `${name} = ${value}`, "'=' is a word of its own");
}

function condition(test: Test, word: Word, written: string): Advice | undefined {
  const { words } = test;
  const at = { range: spanOf(word, words.at(-1)) };
  if (/^\[\[?$|^test$/.test(word.text))
    return { hint: 'a condition is a test, or an expression such as ( _lib_a )' };
  const isName = /^!?(?:\$?(?:with|enable)?_\w+|[A-Z][A-Z\d]*_\w+|defined\b.*)$/.test(word.text);
  if (!isName) return undefined;
  const expression = written.slice(word.range.start.offset - (words[0]?.range.start.offset ?? 0));
  const [, not, sole = ''] = /^(!?)\s*(\w+)$/.exec(withoutDefined(expression)) ?? [];
  if (isCompilerMacro(sole))
    return writing(at, testOfMacro(sole, not === '!'), 'a macro of the compiler takes a test');
  return writing(at, `( ${withoutDefined(expression)} )`, 'a macro is tested in parentheses');
}

export const foreignStatement: Adviser = (test, source, problem) => {
  const { text } = source;
  const { words, tests, verb, operands } = test;
  const word = words.find(({ range }) => range.start.offset === tests[0]?.range.start.offset);
  if (!word || !words[0]) return undefined;
  const written = textIn(text, spanOf(words[0], words.at(-1)));
  const own = WORDS.get(word.text.toLowerCase());
  if (/^end\s+if$/.test(written)) return writing(test, 'endif');
  if (own && !/^\w+\s*[+:?]?=/.test(written)) return writing(word, own);
  if (written === 'then')
    return { hint: 'leave it out', edit: deleting("Remove 'then'", word.range.start, word.range.end) };
  if (word.text === 'exit') return { hint: "to stop the run, write 'error' and a message" };
  if (word.text === 'not') return writing(word, '!');
  if (/^ifn?def$/.test(word.text) && operands[0])
    return writing(
      { range: spanOf(word, operands[0]) },
      isAnswerIn(source, operands[0].text)
        ? `if ( ${word.text === 'ifdef' ? '' : '! '}${operands[0].text} )`
        : `if ${testOfMacro(operands[0].text, word.text === 'ifndef')}`,
    );
  const [, keyword, rest = ''] = /^(if|elif|else|!)([({]|(?<=!)[a-z])/.exec(word.text) ?? [];
  if (keyword && (/[({]/.test(rest) || testKinds.has(word.text.slice(1))))
    return writing(
      word,
      `${keyword} ${word.text.slice(keyword.length)}`,
      `'${keyword}' is a word of its own`,
    );
  const isCondition = verb !== undefined || /\b(?:if|elif)\s+$/.test(leadOf(text, test.range.start));
  const advice =
    (isCondition ? condition(test, word, written) : undefined) ??
    foreignCheck(test, written) ??
    assignment(test, written);
  if (advice) return advice;
  const hasLibrary = words.some((each) => /^-l./.test(each.text));
  if (
    hasLibrary &&
    operands.length === 0 &&
    tests.length === 1 &&
    /^\w+$/.test(word.text) &&
    !/^(?:thread|extension|large)/.test(word.text)
  )
    return {
      hint: `write '${text.slice(words[0].range.start.offset, word.range.start.offset)}lib ${textIn(text, spanOf(word, words.at(-1)))}'`,
      edit: replacing(word, `lib ${word.text}`),
    };
  if (
    verb &&
    words.length === 2 &&
    (!problem.suggestion || word.text.length > 3) &&
    !/^(?:thread|extension|large)/.test(word.text)
  )
    return writing(word, `pkg ${word.text}`, `${verb.text} takes a test`);
  if (!/^[\w./-]*[./][\w./-]+$/.test(word.text)) return undefined;
  return word.text.endsWith('.h')
    ? writing(word, `hdr ${word.text.slice(0, -2)}`)
    : { hint: `to run a file, write 'run ${word.text}'` };
};
