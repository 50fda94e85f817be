import type { Attempt } from './plan-schema.js';

type PrereqKind = keyof Attempt;

/** What a word after a test's operands is. */
export function prereqKind(word: string): PrereqKind {
  if (/^[-+]l/.test(word)) return 'libraries';
  if (/^[-+]/.test(word)) return 'flags';
  if (/["'(){}]/.test(word)) return 'words';
  if (/\.(?:a|x|dll|lib)$/i.test(word)) return 'libraries';
  return /[./]/.test(word) ? 'files' : 'words';
}

export function sortPrereqs(words: readonly string[]): Attempt {
  const ofKind = (kind: PrereqKind): string[] => words.filter((word) => prereqKind(word) === kind);
  return {
    flags: ofKind('flags'),
    libraries: ofKind('libraries').map((library) => library.replace(/^\+l/, '-l')),
    files: ofKind('files'),
    words: ofKind('words'),
  };
}
