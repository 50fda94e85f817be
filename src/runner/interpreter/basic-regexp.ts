const CLASSES: Readonly<Record<string, string>> = {
  alpha: 'A-Za-z',
  alnum: 'A-Za-z0-9',
  digit: '0-9',
  lower: 'a-z',
  upper: 'A-Z',
  xdigit: '0-9A-Fa-f',
};

/** Translates a POSIX basic regular expression, in which `( ) { } | + ?` are special only after a backslash. */
export function basicRegExp(pattern: string): RegExp | undefined {
  const source = pattern
    .replace(/\[:(\w+):\]/g, (written, name: string) =>
      Object.hasOwn(CLASSES, name) ? (CLASSES[name] ?? '') : written,
    )
    .replace(/\\([^])|[(){}|+?]|^\*/g, (written, escaped?: string) => {
      if (escaped === undefined) return `\\${written}`;
      return '(){}|+?'.includes(escaped) ? escaped : written;
    });
  try {
    return new RegExp(source);
  } catch {
    return undefined;
  }
}
