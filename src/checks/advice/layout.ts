// Advice for habits that come from C: its comments, and where it puts braces.
import { bodyOf, partsOf, spanOf } from '../../ast/index.js';
import { blockKindOf, blockKinds } from '../../codegen/index.js';
import { indentAt, rangeFrom, replacing, textIn } from '../edits.js';
import { wrongClosersOf } from '../rules/wrong-closer.js';
import type { Adviser } from './advice.js';

export const foreignComment: Adviser = ({ words, range: whole }, { text }) => {
  const first = words.find((word, index) => (index === 0 ? /^(?:\/[/*]|dnl$)/ : /^\/[/*]/).test(word.text));
  if (!first) return undefined;
  const range = spanOf(first, { range: whole });
  const [, line, enclosed] = /^(?:(?:\/\/|dnl)(.*)|\/\*(.*)\*\/)$/.exec(textIn(text, range)) ?? [];
  const remark = (line ?? enclosed)?.trim();
  const edit = remark === undefined ? undefined : replacing({ range }, `# ${remark}`.trim());
  return { hint: "a comment starts with '#'", edit };
};

export const spaceBeforeBrace: Adviser = (test, { text }) => {
  const parts = partsOf(test);
  const index = parts.findIndex((part, at) => {
    const next = parts[at + 1];
    return part.kind === 'word' && blockKinds.has(part.text) && next?.kind === 'block' && next.name === '';
  });
  const [word, block] = [parts[index], parts[index + 1]];
  if (word?.kind !== 'word' || block?.kind !== 'block') return undefined;
  const hint = `a block has no space before its brace, so write '${word.text}{ ... }end'`;
  const title = `Change to '${word.text}{'`;
  // The `}` that closed the unnamed block may be a C function's. If a `}end` follows, only the opener is wrong.
  const hasEnd = /^(?:(?![a-z]\{\s)[^])*?\}end\b/.test(
    text.slice(block.opener.range.end.offset).slice(0, 10_000),
  );
  if (hasEnd || !block.closer)
    return { hint, edit: { title, range: spanOf(word, block.opener), text: `${word.text}{` } };
  return {
    hint,
    edit: { title, range: spanOf(word, block), text: `${word.text}{${textIn(text, bodyOf(block))}}end` },
  };
};

export const branchAfterBlock: Adviser = (test, { text }) => {
  const parts = partsOf(test);
  const index = parts.findIndex(
    (part, at) =>
      part.kind === 'word' && /^(?:else|elif|endif)$/.test(part.text) && parts[at - 1]?.kind === 'block',
  );
  const [block, word, next] = [parts[index - 1], parts[index], parts[index + 1]];
  if (!block || word?.kind !== 'word') return undefined;
  const isElif = word.text === 'else' && next?.kind === 'word' && next.text === 'if';
  const keyword = isElif ? 'elif' : word.text;
  const range = { start: block.range.end, end: (isElif ? next : word).range.end };
  const title = `Start a line with '${keyword}'`;
  return {
    hint: `start a new line with '${keyword}'`,
    isWhole: true,
    edit: { title, range, text: `\n${indentAt(text, test.range.start)}${keyword}` },
  };
};

export const swallowedSource: Adviser = (test, { text }) => {
  const [found] = wrongClosersOf(test, text);
  return found && { hint: found.message, edit: found.suggestion };
};

export const gluedOpener: Adviser = ({ words }, { text }) => {
  const word = words.find((each) => blockKinds.has(/^([a-z]+)\{./.exec(each.text)?.[1] ?? '-'));
  if (!word) return undefined;
  const range = spanOf(word, words.at(-1));
  const spaced = textIn(text, range)
    .replace('{', '{ ')
    .replace(/\s*\}(?:end)?$/, ' }end');
  return {
    hint: 'an opener and a closer are words of their own',
    edit: replacing({ range }, spaced),
    isWhole: true,
  };
};

export const sourceOnNextLine: Adviser = ({ range: { end } }, { text }) => {
  const [, gap = '', name = ''] =
    /^([ \t]*\n\s*)([a-z]+)\{\s/.exec(text.slice(end.offset, end.offset + 200)) ?? [];
  if (!blockKinds.has(name) || blockKindOf(name).role !== 'source') return undefined;
  const edit = { title: 'Join the lines', range: rangeFrom(text, end, 0, gap.length), text: ' ' };
  return { hint: `open ${name}{ on the statement's own line`, edit };
};
