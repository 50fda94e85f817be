// Sorts the prereqs, the words after a test's operands, into flags, libraries, files and plain words.
import { groupFlags } from './flags.js';
import { holdsInputs, linkItems, wordsOfItems } from './link-line.js';
import type { Attempt } from './plan-schema.js';

type PrereqKind = 'flags' | 'libraries' | 'files' | 'words';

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

const spellLibrary = (flag: readonly string[]): string => flag.join('').replace(/^\+l/, '-l');

/** The libraries in order with the linker's flags that act on them, or undefined if there are no such flags. */
function orderedLinkLine(groups: readonly (readonly string[])[]): string[] | undefined {
  if (!groups.some(([word = '']) => /^-(?:Wl,|Xlinker|B)/.test(word))) return undefined;
  const isLibrary = ([word = '']: readonly string[]): boolean => prereqKind(word) === 'libraries';
  const items = linkItems(
    groups.flatMap((flag) => {
      if (isLibrary(flag)) return spellLibrary(flag);
      return prereqKind(flag[0] ?? '') === 'flags' ? flag : [];
    }),
  );
  const line = items
    .slice(items.findIndex(holdsInputs), items.findLastIndex(holdsInputs) + 1)
    .filter((item) => holdsInputs(item) || item.kind === 'mode' || item.flags.some(isLibrary));
  const isPlain = line.every(({ flags }) => flags.every(isLibrary));
  return isPlain ? undefined : wordsOfItems(line);
}

export function sortPrereqs(words: readonly string[]): Attempt {
  const groups = groupFlags(words);
  const ofKind = (kind: PrereqKind): string[][] => groups.filter(([word = '']) => prereqKind(word) === kind);
  const linkLine = orderedLinkLine(groups);
  return {
    flags: ofKind('flags').flat(),
    libraries: ofKind('libraries').map(spellLibrary),
    ...(linkLine && { linkLine }),
    files: ofKind('files').flat(),
    words: ofKind('words').flat(),
  };
}

/** What follows the objects in a link, when only the libraries `present` exist. */
export function linkLineOf({ libraries, linkLine }: Attempt, present = libraries): readonly string[] {
  const isAbsent = ([word = '']: readonly string[]): boolean =>
    libraries.includes(word) && !present.includes(word);
  return linkLine
    ? groupFlags(linkLine)
        .filter((flag) => !isAbsent(flag))
        .flat()
    : present;
}

export function flagsBesideLinkLine({ flags, linkLine }: Attempt): readonly string[] {
  if (!linkLine) return flags;
  const taken = groupFlags(linkLine).map((flag) => flag.join('\0'));
  return groupFlags(flags).flatMap((flag) => {
    const index = taken.indexOf(flag.join('\0'));
    if (index >= 0) taken.splice(index, 1);
    return index < 0 ? flag : [];
  });
}
