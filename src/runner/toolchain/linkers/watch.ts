// Reads the output of an ELF linker's `-y SYMBOL`, which names each file that refers to the symbol or defines it.
// Two kinds of undefined symbol show only there: a weak one, and one that both a shared library and the program
// lack.

const WATCH_LINE = /^.*: (reference to|(?:\w+ )?definition of|unresolved (?:weak )?symbol) (\S+)\n/gm;

/** What a link said of a watched symbol. */
export interface Sighting {
  readonly referringFiles: number;
  readonly isDefined: boolean;
}

export const watchFlags = (symbols: readonly string[]): string[] =>
  symbols.length > 0 ? [`-Wl,${symbols.map((symbol) => `-y,${symbol}`).join()}`] : [];

export const withoutWatchLines = (said: string): string => said.replace(WATCH_LINE, '');

export function sightingsIn(said: string): Map<string, Sighting> {
  const sightings = new Map<string, Sighting>();
  for (const [, what = '', symbol = ''] of said.matchAll(WATCH_LINE)) {
    const { referringFiles = 0, isDefined = false } = sightings.get(symbol) ?? {};
    const refers = what === 'reference to';
    sightings.set(symbol, {
      referringFiles: referringFiles + Number(refers),
      isDefined: isDefined || what.endsWith('definition of'),
    });
  }
  return sightings;
}
