import { distance } from 'fastest-levenshtein';

const sortedLetters = (word: string): string => [...word].sort().join('');

/** The candidate that `word` most likely misspells, if any is near. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let bestCost = wanted.length <= 4 ? 1.5 : 2.5;
  for (const candidate of candidates) {
    const lower = candidate.toLowerCase();
    if (Math.abs(lower.length - wanted.length) > 2) continue;
    const edits = distance(wanted, lower);
    // Swapped letters are two edits but one slip.
    const cost = edits === 2 && sortedLetters(lower) === sortedLetters(wanted) ? 0.5 : edits;
    if (cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best;
}

/** The end of a message about a misspelt word. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : `; did you mean '${suggestion}'?`;
}
