// The places where a file spells out a name that could be a macro's or a variable's.
import { bodyOf, prereqsOf } from '../ast/index.js';
import type { Block, Directive, Test, Word } from '../ast/index.js';
import { blockKindOf, blockLanguage } from '../codegen/index.js';
import type { Analysis } from '../lint/index.js';
import { simpleStatements, textAt } from './document.js';
import { spanBetween } from './lines.js';
import type { Span } from './lines.js';

/** How a name is mentioned. A `word` may be mere text, as in a C string or a shell command's argument. */
type Role = 'read' | 'assignment' | 'word';

export interface Mention {
  readonly name: string;
  readonly range: Span;
  readonly role: Role;
  readonly statement: Directive | Test;
}

/** A name that a scanner found, with its offset in the scanned text. */
type Found = readonly [written: string, index: number, role: Role];
type Scanner = (code: string) => Found[];

const NAME = String.raw`\w+(?:(?:\\\n)+\w+)*`;
const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"?`;
/** Matches the text before a name if the code prints that name in a directive, as `echo "#if NAME"` does. */
const WRITTEN_DIRECTIVE = /#[ \t]*(?:if|ifn?def|elif|define|undef)\b(?:(?!\\n).)*$/;
const LOOK_BACK = 200;

function before(code: string, index: number): string {
  const text = code.slice(Math.max(0, index - LOOK_BACK), index);
  return text.slice(text.lastIndexOf('\n') + 1);
}

/** Makes a scanner whose names are the pattern's first group, which ends its match. Other matches are skipped. */
function scanner(pattern: string, roleOf: (code: string, index: number, name: string) => Role): Scanner {
  const expression = new RegExp(pattern, 'gm');
  return (code) =>
    [...code.matchAll(expression)].flatMap(({ 0: match, 1: name, index }): Found[] => {
      const start = index + match.length - (name?.length ?? 0);
      return name === undefined ? [] : [[name, start, roleOf(code, start, name)]];
    });
}

const inExpression = scanner(`${STRING}|(${NAME})`, () => 'read');
const inSlots = scanner(String.raw`\\[\\$]|\$\{?(${NAME})`, () => 'read');
const inFlag = scanner(`^-[DU]|(${NAME})`, () => 'read');
const inOperand = scanner(`^(${NAME})$`, () => 'word');

const inString = scanner(String.raw`[\\%]\w|(${NAME})`, (code, index) =>
  WRITTEN_DIRECTIVE.test(before(code, index)) ? 'read' : 'word',
);

const C_PART = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|//.*|#[ \t]*include[ \t]*[<"].*|#[ \t]*\w+|'(?:[^'\\\n]|\\.)*'|(${STRING})|(${NAME})`,
  'g',
);

const inC: Scanner = (code) =>
  [...code.matchAll(C_PART)].flatMap(({ 1: string, 2: name, index }): Found[] => {
    if (name !== undefined) return [[name, index, 'read']];
    return inString(string ?? '').map(([word, within, role]) => [word, index + within, role]);
  });

const SHELL_COMMENT = String.raw`^[ \t]*#(?![ \t]*(?:if|ifn?def|elif|define|undef)\b)[^$\n]*$`;

const inShell = scanner(String.raw`${SHELL_COMMENT}|\\[nt]|(${NAME})`, (code, index, name) => {
  const start = before(code, index);
  if (/\$(?:\{#?)?$/.test(start) || WRITTEN_DIRECTIVE.test(start)) return 'read';
  const startsCommand = /(?:^|[;&|(){]|\b(?:then|else|do|export))[ \t]*$/.test(start);
  return startsCommand && code[index + name.length] === '=' ? 'assignment' : 'word';
});

function scannerOf({ name }: Block): Scanner | undefined {
  const { role } = blockKindOf(name);
  if (role === 'note' || role === 'ignored') return undefined;
  if (role === 'expression') return inExpression;
  return blockLanguage(name) === 'shell' ? inShell : inC;
}

type Region = readonly [range: Span, scan: Scanner | undefined];

const each = (words: readonly Word[], scan: Scanner): Region[] => words.map(({ range }) => [range, scan]);

/** The tests whose operand can be an earlier answer's macro. */
const ASKS_ABOUT_MACRO = /^(?:mac|num|dfn|sym|decl)$/;

function regionsOfTest(test: Test): Region[] {
  const { tests, operands, formula, blocks } = test;
  const isInline = formula && !blocks.some(({ name }) => name === 'test');
  return [
    ...each([...tests, ...operands], inSlots),
    ...each(tests.some(({ text }) => ASKS_ABOUT_MACRO.test(text)) ? operands : [], inOperand),
    ...prereqsOf(test).map(({ text, range }): Region => [range, /^-[DU]/.test(text) ? inFlag : inSlots]),
    ...(isInline ? [[formula.range, formula.text.startsWith('<') ? undefined : inExpression] as const] : []),
    ...blocks.map((block): Region => [bodyOf(block), scannerOf(block)]),
    ...each(test.default?.words ?? [], tests[0]?.text === 'with' ? inSlots : inC),
  ];
}

const inAssumption = scanner(String.raw`(${NAME})(?==(?![A-Za-z_]\w*=))`, () => 'assignment');

function regionsOfDirective({ keyword, operands, range }: Directive): Region[] {
  const rest = { start: keyword.range.end, end: operands.at(-1)?.range.end ?? range.end };
  if (/^(?:print|define|extern)$/.test(keyword.text)) return [[rest, inC]];
  if (keyword.text === 'comment') return [];
  const assumes = keyword.text === 'set' && /^(?:--)?assume\b/.test(operands[0]?.text ?? '');
  return assumes ? [[rest, inAssumption]] : each(operands, inSlots);
}

const known = new WeakMap<Analysis, readonly Mention[]>();

/** All the mentions in a file. Comments, notes and the words that give a test's macro its name do not count. */
export function mentionsIn(analysis: Analysis): readonly Mention[] {
  const mentions =
    known.get(analysis) ??
    simpleStatements(analysis).flatMap((statement) =>
      (statement.kind === 'test' ? regionsOfTest(statement) : regionsOfDirective(statement)).flatMap(
        ([range, scan]) =>
          (scan?.(textAt(analysis, range)) ?? []).map(([written, index, role]): Mention => {
            const start = range.start.offset + index;
            const name = written.replaceAll('\\\n', '');
            return { name, range: spanBetween(start, start + written.length), role, statement };
          }),
      ),
    );
  known.set(analysis, mentions);
  return mentions;
}
