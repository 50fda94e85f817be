// Gives the words of a test statement their roles, which depend on their spelling and not only their order.
import { tokenMatcher } from 'chevrotain';
import type { IToken } from 'chevrotain';
import { spanOf } from '../ast/index.js';
import type { Block, PrereqGroup, Test, Word } from '../ast/index.js';
import { isSourceBlock, tokens } from '../lexer/index.js';
import { parseFormula } from './expression.js';
import type { SourceMap } from './source-map.js';

type Part = Word | Block;

/** A test statement as the grammar sees it. */
export interface TestSyntax {
  /** Any of `use`, `need`, `name`, `=`, `-`, `?` and `!`. */
  readonly prefix: readonly IToken[];
  readonly parts: readonly Part[];
  readonly fallback?: { readonly sign: IToken; readonly words: readonly Word[] };
  readonly lineEnd: Pick<Test, 'tail' | 'comment'>;
}

type Roles = Pick<Test, 'silencer' | 'tests' | 'operands' | 'formula'> & { readonly rest: readonly Part[] };

const isWord = (part: Part): part is Word => part.kind === 'word';
const wordAt = (parts: readonly Part[], index: number): Word | undefined =>
  parts[index]?.kind === 'word' ? parts[index] : undefined;
const startsExpression = (word: Word): boolean => /^[("<]/.test(word.text);

function readPrefix(
  source: SourceMap,
  prefix: readonly IToken[],
): Pick<Test, 'verb' | 'name' | 'silencer' | 'negation'> {
  const verb = prefix.find((token) => tokenMatcher(token, tokens.Verb));
  const rest = prefix.filter((token) => token !== verb);
  const take = (kind: keyof typeof tokens): Word | undefined => {
    const token = rest[0] && tokenMatcher(rest[0], tokens[kind]) ? rest.shift() : undefined;
    return token && source.word(token);
  };
  const name = take('Name');
  if (name) take('Equals');
  const silencer = take('Silencer');
  const negation = take('Bang');
  if (rest[0]) source.error(source.rangeOf(rest[0]), `expected a test, not '${rest[0].image}'`);
  return { verb: verb && source.word(verb), name, silencer, negation };
}

/** The expression: a `test{` block, or else the leading words but for headers and flags at their end. */
function takeFormula(source: SourceMap, parts: readonly Part[]): Pick<Roles, 'formula' | 'rest'> {
  const block = parts.find((part): part is Block => part.kind === 'block' && part.name === 'test');
  if (block) {
    const text = [...block.inline, ...block.lines].join(' ').trim();
    return { formula: parseFormula(source, [{ kind: 'word', text, range: block.range }]), rest: parts };
  }
  const isPrereq = (word: Word): boolean => /^[\w/.-]+\.h$|^-[DILl]./.test(word.text);
  let end = 0;
  while (wordAt(parts, end)) end++;
  const words = parts.slice(0, end).filter(isWord);
  const length = words.findLastIndex((word, index) => index === 0 || !isPrereq(word)) + 1;
  return { formula: parseFormula(source, words.slice(0, length)), rest: parts.slice(length) };
}

/** `exp [-] [name] expression` */
function readExp(source: SourceMap, head: Word, parts: readonly Part[]): Roles {
  const silencer = wordAt(parts, 0)?.text === '-' ? wordAt(parts, 0) : undefined;
  const after = parts.slice(silencer ? 1 : 0);
  const [first, second] = [wordAt(after, 0), wordAt(after, 1)];
  // After `-` a name is told from an operand of the expression by what follows it.
  const named = silencer
    ? /^\w+$/.test(first?.text ?? '') && /^(?:[\w("]|!(?!=))/.test(second?.text ?? '')
    : first !== undefined && !startsExpression(first);
  const operands = named && first ? source.splitAtCommas(first) : [];
  return { tests: [head], silencer, operands, ...takeFormula(source, after.slice(named ? 1 : 0)) };
}

/** `test[,test] [-] [operand[,operand]]` */
function readOperands(source: SourceMap, head: Word, parts: readonly Part[]): Roles {
  const tests = source.splitAtCommas(head);
  if (tests.length === 0) source.error(head.range, `expected a test, not '${head.text}'`);
  const [first, second] = [wordAt(parts, 0), wordAt(parts, 1)];
  const split = (word: Word): Word[] => (head.text === 'run' ? [word] : source.splitAtCommas(word));
  if (head.text === 'ref' || !first) return { tests, operands: [], rest: parts };
  if (first.text !== '-') {
    if (/^[-+]/.test(first.text) || startsExpression(first)) return { tests, operands: [], rest: parts };
    return { tests, operands: split(first), rest: parts.slice(1) };
  }
  // After `tst`, one dash serves as both the operand and the first group mark.
  if (head.text === 'tst') {
    const isMark = second !== undefined && second.text !== '-';
    return { tests, operands: [first], rest: parts.slice(isMark ? 0 : 1) };
  }
  if (second?.text.startsWith('-')) return { tests, operands: [first], rest: parts.slice(1) };
  if (!second || startsExpression(second))
    return { tests, silencer: first, operands: [], rest: parts.slice(1) };
  return { tests, silencer: first, operands: split(second), rest: parts.slice(2) };
}

/** `flag [-] word ...` */
function readFlags(head: Word, parts: readonly Part[]): Roles {
  const words = parts.filter(isWord);
  const silencer = words[0]?.text === '-' ? words.shift() : undefined;
  return { tests: [head], silencer, operands: words, rest: [] };
}

function readRoles(source: SourceMap, parts: readonly Part[], hasVerb: boolean): Roles {
  const head = wordAt(parts, 0);
  if (!head) return { tests: [], operands: [], rest: parts };
  if (startsExpression(head)) return { tests: [], operands: [], ...takeFormula(source, parts) };
  if (/\.iffe?$/.test(head.text)) return { tests: [], operands: [head], rest: parts.slice(1) };
  if (hasVerb && /^[-+$]|[./]/.test(head.text)) return { tests: [], operands: [], rest: parts };
  if (/^(?:ld)?flag$/.test(head.text) && !parts.some((part) => !isWord(part) && isSourceBlock(part.name)))
    return readFlags(head, parts.slice(1));
  return (head.text === 'exp' ? readExp : readOperands)(source, head, parts.slice(1));
}

/** Splits at each `-`, except inside the braces of a `pth` cross product. */
function readGroups(words: readonly Word[]): Pick<Test, 'prereqs' | 'groups'> {
  const prereqs: Word[] = [];
  const marked: { mark: Word; prereqs: Word[] }[] = [];
  let inBraces = false;
  for (const word of words) {
    if (word.text === '{' || word.text === '}') inBraces = word.text === '{';
    if (word.text === '-' && !inBraces) marked.push({ mark: word, prereqs: [] });
    else (marked.at(-1)?.prereqs ?? prereqs).push(word);
  }
  const groups = marked.map((group): PrereqGroup => ({
    kind: 'group',
    prereqs: group.prereqs,
    range: spanOf(group.mark, group.prereqs.at(-1)),
  }));
  return { prereqs, groups };
}

export function buildTest(source: SourceMap, { prefix, parts, fallback, lineEnd }: TestSyntax): Test {
  const { verb, name, silencer, negation } = readPrefix(source, prefix);
  const roles = readRoles(source, parts, verb !== undefined);
  const { prereqs, groups } = readGroups(roles.rest.filter(isWord));
  const sign = fallback && source.word(fallback.sign);
  const all = [
    ...prefix.map((token) => source.word(token)),
    ...parts,
    ...(sign ? [sign, ...fallback.words] : []),
  ];
  // Every test has the same fields in the same order. With spreads here, each later pass is much slower.
  return {
    kind: 'test',
    words: all.filter(isWord),
    verb,
    name,
    negation,
    tests: roles.tests,
    operands: roles.operands,
    formula: roles.formula,
    silencer: silencer ?? roles.silencer,
    prereqs,
    groups,
    blocks: parts.filter((part) => part.kind === 'block'),
    default: sign && { kind: 'default', words: fallback.words, range: spanOf(sign, fallback.words.at(-1)) },
    range: spanOf(all[0] ?? { range: source.range(0, 0) }, all.at(-1)),
    tail: lineEnd.tail,
    comment: lineEnd.comment,
  };
}
