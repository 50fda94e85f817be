import { groupFlags } from './flags.js';
import type { Attempt } from './plan-schema.js';

type PrereqKind = keyof Attempt;

/** What a word after a test's operands is, unless it is the argument of a flag. */
export function prereqKind(word: string): PrereqKind {
  if (/^[-+]l/.test(word)) return 'libraries';
  if (/^[-+]/.test(word)) return 'flags';
  if (/["'(){}]/.test(word)) return 'words';
  if (/\.(?:a|x|dll|lib)$/i.test(word)) return 'libraries';
  return /[./]/.test(word) ? 'files' : 'words';
}

/** What each of a list of prereqs is. An argument is what its flag is. */
export function prereqKinds(words: readonly string[]): PrereqKind[] {
  return groupFlags(words).flatMap((group) => group.map(() => prereqKind(group[0] ?? '')));
}

export function sortPrereqs(words: readonly string[]): Attempt {
  const groups = groupFlags(words);
  const ofKind = (kind: PrereqKind): string[][] => groups.filter(([word = '']) => prereqKind(word) === kind);
  return {
    flags: ofKind('flags').flat(),
    libraries: ofKind('libraries').map((library) => library.join('').replace(/^\+l/, '-l')),
    files: ofKind('files').flat(),
    words: ofKind('words').flat(),
  };
}
