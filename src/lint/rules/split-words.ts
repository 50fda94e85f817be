import { bodyOf } from '../../ast/index.js';
import type { Block } from '../../ast/index.js';
import type { Rule } from '../../checks/index.js';
import { blockKindOf, blockLanguage } from '../../codegen/index.js';
import type { Fix } from '../../source/index.js';

function needsOneLine({ name, inline }: Block): boolean {
  // Escaped blanks show that the author means each word as a line.
  if (inline.length < 2 || inline.some((word) => /\s/.test(word))) return false;
  if (/^(?:note|expression|ignored)$/.test(blockKindOf(name).role)) return false;
  switch (blockLanguage(name)) {
    case 'shell':
      return !inline.every((word) => /^\w+=[^\s"'`(]*$|^\w+=(["']).*\1;?$/.test(word));
    case 'c':
      return inline.some(
        (word) => /^#(?!else|endif)\w*$|^\/\//.test(word) || word.split('"').length % 2 === 0,
      );
    case 'text':
      return true;
  }
}

function ontoOwnLine(block: Block): Fix | undefined {
  if (!block.closer || block.closer.range.start.line !== block.opener.range.start.line) return undefined;
  return {
    title: 'Move the words to a line of their own',
    range: bodyOf(block),
    text: `\n\t${block.inline.join(' ')}\n`,
  };
}

/** Words that belong on one line are not on the opener's, where each becomes a line of its own. */
export const splitWords: Rule = {
  name: 'split-words',
  severity: 'warning',
  create: ({ report }) => ({
    block(block) {
      if (!needsOneLine(block)) return;
      report({
        range: block.opener.range,
        message: `each word on the line of ${block.name}{ becomes a line of its own`,
        suggestion: ontoOwnLine(block),
      });
    },
  }),
};
