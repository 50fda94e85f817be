// An ELF linker reports what a shared library lacks only if the program does not lack it too. So a link that lets our
// undefined symbols through can hide a broken library, unless the linker says who else refers to them.

const WATCH_LINE = /^.*: (?:reference to|(?:\w+ )?definition of) \S+\n/gm;

export const watchFlags = (symbols: readonly string[]): string[] =>
  symbols.length > 0 ? [`-Wl,${symbols.map((symbol) => `-y,${symbol}`).join()}`] : [];

export const withoutWatchLines = (said: string): string => said.replace(WATCH_LINE, '');

/** The watched symbols that just one file refers to. */
export function referredToOnce(said: string): Set<string> {
  const counts = new Map<string, number>();
  for (const symbol of said.match(/(?<=: reference to )\S+$/gm) ?? [])
    counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  return new Set([...counts.keys()].filter((symbol) => counts.get(symbol) === 1));
}
