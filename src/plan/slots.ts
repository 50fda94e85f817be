// `$name` and `${name}` in operands: slots that only a run can fill.

const SLOT = /\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)(?:(:?)-([^{}$`]*))?\})/g;

/**
 * A literal dollar sign is spelt with an empty slot of this name after it, so that it cannot start a slot itself.
 * Earlier releases read that rightly too.
 */
const NOTHING = 'IFFE_NOTHING';
export const PLAIN_DOLLAR = `$\${${NOTHING}-}`;

export function slotNames(word: string): string[] {
  if (!word.includes('$')) return [];
  return [...word.matchAll(SLOT)]
    .map(([, bare, braced]) => bare ?? braced ?? '')
    .filter((name) => name !== NOTHING);
}

export const hasSlot = (word: string): boolean => slotNames(word).length > 0;

export const isBareSlot = (word: string): boolean => /^\$\{?\w+\}?$/.test(word);

/** A bare slot, or one with a default. */
export const isWholeSlot = (word: string): boolean => isBareSlot(word) || /^\$\{\w+:?-[^{}]*\}$/.test(word);

/** Spells a word for a place where slots are filled. */
export function withPlainDollars({
  text,
  plainDollars,
}: {
  text: string;
  plainDollars?: readonly number[];
}): string {
  return plainDollars
    ? text.replace(/\$/g, (sign, offset: number) => (plainDollars.includes(offset) ? PLAIN_DOLLAR : sign))
    : text;
}

/** Whether a word asks for more of the shell than a slot: a command substitution, or another `${ }` form. */
export const needsShell = (word: string): boolean => /`|\$[({]/.test(word.replace(SLOT, ' '));

/** An unset name gives its `${name-default}`, or else its list, or else is dropped or kept as written. */
export function fillSlots(
  word: string,
  values: ReadonlyMap<string, string | undefined>,
  whenUnset: 'drop' | 'keep',
  listOf: (name: string) => readonly string[] | undefined,
): string {
  return word.replace(SLOT, (slot, bare?: string, braced?: string, colon?: string, fallback?: string) => {
    const value = values.get(bare ?? braced ?? '');
    if (value !== undefined && !(colon && value === '')) return value;
    return fallback ?? listOf(bare ?? braced ?? '')?.join(' ') ?? (whenUnset === 'keep' ? slot : '');
  });
}
