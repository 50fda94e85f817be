// `$name` and `${name}` in operands: slots that only a run can fill.

const SLOT = /\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)(?:(:?)-([^{}$`]*))?\})/g;

export const hasSlot = (word: string): boolean => word.includes('$') && word.search(SLOT) >= 0;

export function slotNames(word: string): string[] {
  return [...word.matchAll(SLOT)].map(([, bare, braced]) => bare ?? braced ?? '');
}

/** Whether a word asks for more of the shell than a slot: a command substitution, or another `${ }` form. */
export const needsShell = (word: string): boolean => /`|\$[({]/.test(word.replace(SLOT, ''));

/** An unset name gives its `${name-default}`, or else is dropped or kept as written. */
export function fillSlots(
  word: string,
  values: ReadonlyMap<string, string | undefined>,
  whenUnset: 'drop' | 'keep',
): string {
  return word.replace(SLOT, (slot, bare?: string, braced?: string, colon?: string, fallback?: string) => {
    const value = values.get(bare ?? braced ?? '');
    if (value !== undefined && !(colon && value === '')) return value;
    return fallback ?? (whenUnset === 'keep' ? slot : '');
  });
}
