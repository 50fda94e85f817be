import { closest, didYouMean } from '../../source/index.js';
import { blockKindOf, blockKinds } from '../blocks.js';
import { replacing } from './check.js';
import type { Finding, StatementCheck } from './check.js';

/** A block has a name that does something. Old files misspell some, so those still run. */
export const unknownBlock: StatementCheck = {
  name: 'unknown-block',
  severity: 'warning',
  check(statement) {
    if (statement.kind !== 'test') return [];
    return statement.blocks.flatMap(({ name, opener }): Finding[] => {
      const kind = blockKindOf(name);
      if (kind.role === 'ignored')
        return [{ range: opener.range, message: `${name}{ is not implemented, and is ignored` }];
      if (blockKinds.has(name) || kind.role !== 'source') return [];
      const runsAs = `${kind.inverted ? 'no' : ''}${kind.action}`;
      const suggestion = `${closest(name, blockKinds.keys()) || runsAs}{`;
      const message = `${name}{ is no known block, and runs as ${runsAs}{${didYouMean(suggestion)}`;
      // The edit is certain where the spelling points to what the block does anyway.
      const isCertain = runsAs.startsWith(name) || closest(name, blockKinds.keys()) === runsAs;
      const edit = replacing(opener, suggestion);
      return [{ range: opener.range, message, ...(isCertain ? { fix: edit } : { suggestion: edit }) }];
    });
  },
};
