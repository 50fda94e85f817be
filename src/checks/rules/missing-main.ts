import { bodyOf } from '../../ast/index.js';
import type { Block } from '../../ast/index.js';
import { blockKindOf, blockWithRole } from '../../codegen/index.js';
import type { Fix } from '../../source/index.js';
import { bareCode } from '../c-text.js';
import { rangeFrom, textIn } from '../edits.js';
import type { Rule } from '../rule.js';

/** `main` may come from the user's header, a `$name` prereq, an object or a library. Some flags link without it. */
const MAY_HAVE_MAIN = /main|#\s*include\s*[^\s<]|\.c>/i;
const MAY_BRING_MAIN = /main|\$|\.(?:[aco]|obj)$|^-l(?:f?l|y)$|^-(?:[cerES]|include|Wl,-e.*)$/i;
const NEEDS_NO_MAIN = /\s-(?:shared|nostartfiles|nostdlib|dynamiclib|bundle)\b/;

/** Whether there are statements outside any function, as Autoconf's programs have them. */
function hasLooseStatements(code: string, countsCalls: boolean): boolean {
  let depth = 0;
  for (const [token] of code.matchAll(/[{}]|\breturn\b|(?<=^|;)\s*[a-z]\w*\(.*\);/g)) {
    if (token === '{' || token === '}') depth += token === '{' ? 1 : -1;
    else if (depth === 0 && (countsCalls || token === 'return')) return true;
  }
  return false;
}

function addingMain(block: Block, text: string, wraps: boolean): Fix {
  const range = bodyOf(block);
  const body = textIn(text, range);
  const end = body.trimEnd().length;
  const start = wraps ? bareCode(body).search(/\S/) : end;
  const gap = block.lines.length === 0 ? ' ' : `\n${/\n([ \t]*).*$/.exec(body.trimEnd())?.[1] ?? ''}`;
  return {
    title: wraps ? 'Put the statements in main' : 'Add a main',
    range: rangeFrom(text, range.start, start, end - start),
    text: wraps
      ? ['int main(void) {', body.slice(start, end), '}'].join(gap)
      : `${gap}int main(void) { return 0; }`,
  };
}

/** A block is a whole C file: one that is linked has a `main`, and statements are inside functions. */
export const missingMain: Rule = {
  name: 'missing-main',
  severity: 'warning',
  create: ({ text, report }) => ({
    test(test) {
      const block = blockWithRole(test.blocks, 'source');
      const kind = block?.closer && blockKindOf(block.name);
      if (!block || kind?.role !== 'source') return;
      const links = /^(?:link|static|execute|output|status)$/.test(kind.action);
      if (!links && kind.action !== 'compile') return;
      const body = textIn(text, bodyOf(block));
      if (MAY_HAVE_MAIN.test(body) || !(links || body.includes('return'))) return;
      const isLoose = hasLooseStatements(bareCode(body), links);
      const prereqs = test.words.filter((word) => word !== test.name && !test.operands.includes(word));
      if (
        !isLoose &&
        (!links || prereqs.some((word) => MAY_BRING_MAIN.test(word.text)) || NEEDS_NO_MAIN.test(text))
      )
        return;
      const message = isLoose
        ? `${block.name}{ holds a whole C file, so these statements never compile; put them in int main(void) { ... }`
        : `${block.name}{ has no main, so it never links; add int main(void) { ... }, or use compile{`;
      report({ range: block.opener.range, message, suggestion: addingMain(block, text, isLoose) });
    },
  }),
};
