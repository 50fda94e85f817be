// Undefined symbols, as LLVM's linkers and mold report them. mold may leave out the end of a line.
import type { UndefinedReference } from './format.js';

const REFERENCE = /^.*undefined (?:\w+ )?symbol: (.*)((?:\n>>> .*)*)/gm;

export function lldReferences(messages: string): UndefinedReference[] {
  return [...messages.matchAll(REFERENCE)].flatMap(
    ([message, symbol, details = '']): UndefinedReference[] => {
      const referrers = details.split(/>>> referenced /).slice(1);
      const isUnordered = /^\S*mold: /.test(message);
      if (referrers.length === 0) return [{ symbol, message, isUnordered }];
      return referrers.map((referrer) => ({ symbol, referrer, message, isUnordered }));
    },
  );
}
