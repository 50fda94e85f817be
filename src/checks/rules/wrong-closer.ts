import { bodyOf } from '../../ast/index.js';
import type { Block, Test } from '../../ast/index.js';
import { blockKinds, blockLanguage } from '../../codegen/index.js';
import { bareCode } from '../c-text.js';
import { indentAt, inserting, leadOf, positionFrom, rangeFrom, textIn } from '../edits.js';
import type { Finding, Rule } from '../rule.js';
import { looksLikeStatement } from './statement-in-text.js';

/** Finds a closing brace that nothing in the body opened, together with any `end` beside it. */
function findStray({ name }: Block, body: string): RegExpExecArray | undefined {
  if (name === '') return /(?<=^|\s)\}end\b/.exec(body) ?? undefined;
  const code = blockLanguage(name) === 'c' ? bareCode(body) : body;
  let depth = 0;
  for (const brace of code.matchAll(/\{|\}[ \t]?end\b|\bend\}|\};?/gi)) {
    depth += brace[0] === '{' ? 1 : -1;
    if (depth < 0) return brace;
  }
  return undefined;
}

/** Reports a brace that was meant to close a block and did not, such as `}` in place of `}end`. */
export function strayCloser(block: Block, text: string): Finding | undefined {
  const body = bodyOf(block);
  const stray = findStray(block, textIn(text, body));
  if (!stray) return undefined;
  const range = rangeFrom(text, body.start, stray.index, stray[0].length);
  const closer = block.name === '' ? '}' : '}end';
  const lead = leadOf(text, range.start);
  const isInline = range.start.line === body.start.line;
  const before = isInline
    ? /\s$/.test(lead)
      ? ''
      : ' '
    : lead.trim() && `\n${indentAt(text, block.range.start)}`;
  const after = /\S/.test(text[range.end.offset] ?? '') ? ' ' : '';
  const form = !before
    ? `'${closer}'`
    : isInline
      ? `'${closer}' after a space`
      : `'${closer}' first on its line`;
  return {
    range,
    message: `'${stray[0]}' does not close the ${block.name}{ of line ${body.start.line}; write ${form}`,
    suggestion: { title: `Write ${form}`, range, text: before + closer + after },
  };
}

/** Reports a block whose closer was left out, so that its body takes in the statements after it. */
export function forgottenCloser(block: Block, text: string): Finding | undefined {
  const body = bodyOf(block);
  const line = [...textIn(text, body).matchAll(/(?<=\n).+/g)].find(([each]) => looksLikeStatement(each));
  if (!line) return undefined;
  const start = positionFrom(text, body.start, body.start.offset + line.index);
  const closer = block.name === '' ? '}' : '}end';
  return {
    range: block.opener.range,
    message: `this block takes in the statement of line ${start.line}; close it with '${closer}' before that`,
    suggestion: inserting(`Add '${closer}'`, start, `${indentAt(text, block.range.start)}${closer}\n`),
  };
}

/** Whether the block's closer is that of another block, whose opener is in the body. */
function tookOthersCloser(block: Block, text: string): boolean {
  const body = textIn(text, bodyOf(block));
  if (block.name === '') return /^[ \t]*\}end\b/m.test(body);
  const opener = [...body.matchAll(/(?<=\s)([a-z]+)\{(?=\s)/g)].findLast(([, name = '']) =>
    blockKinds.has(name),
  );
  if (!opener || body.includes('}end', opener.index)) return false;
  const line = body.slice(body.lastIndexOf('\n', opener.index) + 1, opener.index + opener[0].length);
  return looksLikeStatement(line) || (findStray(block, body)?.index ?? Infinity) < opener.index;
}

export const wrongClosersOf = ({ blocks }: Test, text: string): Finding[] =>
  blocks
    .filter((block) => block.closer && tookOthersCloser(block, text))
    .flatMap((block) => strayCloser(block, text) ?? forgottenCloser(block, text) ?? []);

/** A block ends at its own closer, and takes in no later statement. */
export const wrongCloser: Rule = {
  name: 'wrong-closer',
  severity: 'warning',
  create: ({ text, report }) => ({ test: (test) => wrongClosersOf(test, text).forEach(report) }),
};
