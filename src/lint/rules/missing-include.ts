import { prereqsOf, textOf } from '../../ast/index.js';
import type { Block } from '../../ast/index.js';
import { inserting } from '../../checks/index.js';
import type { Rule } from '../../checks/index.js';
import { hasSlot, headerOfFunction, isSystemHeader, prereqKind, provides } from '../../plan/index.js';
import type { Fix } from '../../source/index.js';
import type { Analysis } from '../analysis.js';
import { compiledTokens, isDirective, rangeOfToken } from '../c-code.js';
import type { CToken } from '../c-code.js';
import { includedBy } from '../environment.js';
import type { TestFacts } from '../test-facts.js';

function headersOf(tokens: readonly CToken[], { test, step, environment }: TestFacts): string[] {
  const probe = step?.probes[0];
  const hasPrelude =
    !probe || !(probe.method === 'block' && 'snippet' in probe) || probe.snippet.context.includes('stdio');
  const mayInclude = (word: string): boolean =>
    prereqKind(word) === 'files' || hasSlot(word) || word.startsWith('-include');
  return [
    ...(hasPrelude ? environment.stdio : []),
    ...environment.headers,
    ...textOf(prereqsOf(test)).filter(mayInclude),
    ...(step?.attempts[0]?.files ?? []),
    ...tokens.filter(isDirective).flatMap(({ text }) => includedBy(text) ?? []),
  ];
}

/** Whether the name at `index` has a type before it. */
function isDeclarator(code: readonly CToken[], index: number): boolean {
  let start = index;
  while (/^[\w*]/.test(code[start - 1]?.text ?? '')) start--;
  const before = code.slice(start, index).map(({ text }) => text);
  if (/^(?:return|else|do|case|sizeof)$/.test(before[0] ?? '') || !/^[A-Za-z_]/.test(before[0] ?? ''))
    return false;
  // After an operator, `n * strlen(s)` is a product.
  return before.at(-1) !== '*' || /^[;{}]$/.test(code[start - 1]?.text ?? ';');
}

/** The first call of each well-known function that the block does not declare or define itself. */
function foreignCalls(tokens: readonly CToken[], ownNames: ReadonlySet<string>): CToken[] {
  const macros = tokens.filter(isDirective).map(({ text }) => /^#\s*define\s+(\w+)/.exec(text)?.[1]);
  const settled = new Set([...ownNames, ...macros]);
  const code = tokens.filter((token) => !isDirective(token));
  let isExtern = false;
  // The words of `__attribute__((access(...)))` only look like calls.
  let attributeDepth: number | undefined;
  return code.filter(({ text }, index) => {
    if (text === '__attribute__') attributeDepth = 0;
    else if (attributeDepth !== undefined) {
      attributeDepth += text === '(' ? 1 : text === ')' ? -1 : 0;
      if (attributeDepth <= 0) attributeDepth = undefined;
      return false;
    }
    if (text === 'extern' || text === ';' || text === '{') isExtern = text === 'extern';
    if (!headerOfFunction(text) || settled.has(text)) return false;
    const [before = '', after] = [code[index - 1]?.text, code[index + 1]?.text];
    if (/^(?:\.|->|struct)$/.test(before)) return false;
    const isDeclared = isExtern || isDeclarator(code, index) || (before === '*' && after === ')');
    if (isDeclared || after === '(') settled.add(text);
    return !isDeclared && after === '(';
  });
}

/** The edit that adds an `#include`. It goes after the leading `#define`s, which may be feature-test macros. */
function including(header: string, block: Block, tokens: readonly CToken[], text: string): Fix | undefined {
  const first = tokens.find((token) => !/^#\s*(?:define|undef)\b/.test(token.text))?.start;
  if (!first || block.inline.length > 0) return undefined;
  const indent = text.slice(first.offset - first.column + 1, first.offset).replace(/\S/g, ' ');
  return inserting(`Include <${header}>`, first, `#include <${header}>\n${indent}`);
}

/** A block includes the headers of the functions that it calls. Current compilers reject an undeclared one. */
export const missingInclude: Rule<Analysis> = {
  name: 'missing-include',
  severity: 'warning',
  create({ text, factsOf, report }) {
    const supplied = new Set<string>();
    return {
      directive({ keyword, operands }) {
        if (!/^(?:define|extern|print)$/.test(keyword.text)) return;
        for (const name of textOf(operands).join(' ').split(/\W+/))
          if (headerOfFunction(name)) supplied.add(name);
      },
      block(block, test) {
        const tokens = compiledTokens(block, text);
        const headers = headersOf(tokens, factsOf(test));
        if (!headers.every(isSystemHeader)) return;
        for (const call of foreignCalls(tokens, supplied)) {
          const header = headerOfFunction(call.text) ?? '';
          if (headers.some((included) => provides(included, header))) continue;
          report({
            range: rangeOfToken(call),
            message: `${call.text}() needs <${header}>; without it, current compilers reject this block`,
            suggestion: including(header, block, tokens, text),
          });
        }
      },
    };
  },
};
