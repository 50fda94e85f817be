import { blockKindOf, blockKinds } from '../../codegen/index.js';
import { closest, didYouMean } from '../../source/index.js';
import { replacing } from '../edits.js';
import type { Rule } from '../rule.js';

/** A block has a name that does something. Old files misspell some, so those still run. */
export const unknownBlock: Rule = {
  name: 'unknown-block',
  severity: 'warning',
  create: ({ report }) => ({
    test({ blocks }) {
      for (const { name, opener } of blocks) {
        const kind = blockKindOf(name);
        if (kind.role === 'ignored')
          report({ range: opener.range, message: `${name}{ is not implemented, and is ignored` });
        if (blockKinds.has(name) || kind.role !== 'source') continue;
        const runsAs = `${kind.inverted ? 'no' : ''}${kind.action}`;
        const suggestion = `${closest(name, blockKinds.keys()) || runsAs}{`;
        const message = `${name}{ is no known block, and runs as ${runsAs}{${didYouMean(suggestion)}`;
        // The edit is certain where the spelling points to what the block does anyway.
        const isCertain = runsAs.startsWith(name) || closest(name, blockKinds.keys()) === runsAs;
        const edit = replacing(opener, suggestion);
        report({ range: opener.range, message, ...(isCertain ? { fix: edit } : { suggestion: edit }) });
      }
    },
  }),
};
