// Words that may hold `$name` slots. A letter ahead of each tells the functions of slots.sh how to fill it.
import { fillSlots, hasSlot, isBareSlot, isWholeSlot } from '../plan/index.js';
import { command } from './shell-text.js';

/** Prereqs keep a name that is not set. Other words lose it, or keep it if it is only a part of them. */
type Filling = 'prereqs' | 'words' | 'warned words' | 'texts';

const withoutSlots = (word: string): string => fillSlots(word, new Map(), 'keep', () => undefined);

function letterFor(word: string, filling: Filling): string {
  if (filling === 'texts') return 'k';
  if (filling === 'prereqs') return isBareSlot(word) ? 'K' : 'k';
  return isWholeSlot(word) ? 'D' : filling === 'words' ? 'k' : 'w';
}

export const lettered = (words: readonly string[], filling: Filling): string[] =>
  words.map((word) => (hasSlot(word) ? letterFor(word, filling) + word : `=${withoutSlots(word)}`));

/** A command with the filled words as its last arguments. */
export function withWords(start: readonly string[], words: readonly string[], filling: Filling): string {
  if (!words.some(hasSlot)) return command([...start, ...words.map(withoutSlots).filter(Boolean)]);
  return `${command(['fill_words', ...lettered(words, filling)])}; ${command(start)} $ic_filled_words`;
}
