/** An immutable list. A longer one shares its start with this one, so that each `add` costs only its own words. */
export class WordList {
  constructor(
    private readonly last: readonly string[] = [],
    /** Its words are for a command line. */
    readonly holdsFlags = false,
    private readonly start?: WordList,
  ) {}

  with(words: readonly string[]): WordList {
    return words.length === 0 ? this : new WordList(words, this.holdsFlags, this);
  }

  get words(): string[] {
    const parts = [this.last];
    for (let list = this.start; list; list = list.start) parts.push(list.last);
    return parts.reverse().flat();
  }
}
