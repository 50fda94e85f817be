// Apple's linkers and lld, for Darwin.
import type { LinkerFormat, UndefinedReference } from './format.js';
import { lldReferences } from './lld-messages.js';

const APPLE_REFERENCE = /^ +"?(\S+?)"?, referenced from:((?:\n {6}.*)*)/gm;

function appleReferences(messages: string): UndefinedReference[] {
  return [...messages.matchAll(APPLE_REFERENCE)].flatMap(([message, symbol, referrers = '']) =>
    referrers
      .trim()
      .split('\n')
      .map((referrer) => ({ symbol, referrer, message })),
  );
}

export const machO: LinkerFormat = {
  condition: 'defined(__APPLE__) && defined(__MACH__)',
  batchFlags: ['-Wl,-t'],
  undefinedReferences: (messages) =>
    [...appleReferences(messages), ...lldReferences(messages)].map((reference) => ({
      ...reference,
      symbol: reference.symbol?.replace(/^_/, ''),
    })),
  runtime: /^(?:lib(?:System|gcc\w*|clang_rt)\..*|\w*crt\w*(?:\.[\d.]+)?\.o)$/,
};
