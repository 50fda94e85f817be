// Undefined symbols, as GNU ld and gold report them.
import type { UndefinedReference } from './format.js';

const IN_FUNCTION = /[Ii]n function [`'](.*)':$/;
const REFERENCE = /^(.*?):? (?:(?:warning|error): )?undefined reference to [`'](.*)'$/;

export function gnuReferences(messages: string): UndefinedReference[] {
  let heading = '';
  return messages.split('\n').flatMap((line): UndefinedReference[] => {
    const [, place, symbol] = REFERENCE.exec(line) ?? [];
    // A heading holds for the one reference that follows it; a second one is left without a referrer.
    const [above, referrer] = [heading, IN_FUNCTION.exec(heading)?.[1]];
    heading = IN_FUNCTION.test(line) ? line : '';
    if (place === undefined) return /undefined references to/.test(line) ? [{ message: line }] : [];
    return [{ symbol, referrer: referrer ?? place, message: above ? `${above}\n${line}` : line }];
  });
}
