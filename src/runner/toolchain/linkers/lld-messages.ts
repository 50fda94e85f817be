// Undefined symbols, as each port of LLVM's linker reports them.
import type { UndefinedReference } from './format.js';

const REFERENCE = /^.*undefined (?:\w+ )?symbol: (.*)((?:\n>>> .*)*)/gm;

export function lldReferences(messages: string): UndefinedReference[] {
  return [...messages.matchAll(REFERENCE)].flatMap(
    ([message, symbol, details = '']): UndefinedReference[] => {
      const referrers = details.split(/\n>>> referenced /).slice(1);
      if (referrers.length === 0) return [{ symbol, message }];
      return referrers.map((referrer) => ({ symbol, referrer, message }));
    },
  );
}
