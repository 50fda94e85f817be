// When a flag or library that a list has already can be left out without changing a build.
import { groupFlags, holdsInputs, linkItems, withoutDoubledInputs, wordsOfItems } from '../../plan/index.js';

/** The first mention of a directory gives its place in the search. */
const SEARCH_PATH = /^-(?:[ILF]|isystem|iquote|idirafter)/;

/** These mean something only with their neighbours. */
const PART_OF_SEQUENCE = /^-(?:X|mllvm|Wl,(?:-[^,=]*$|[^-]))/;
const WHOLE_LINKER_OPTION =
  /^-Wl,(?:-O\d|-E|--no-undefined|--(?:no-)?(?:as-needed|gc-sections|export-dynamic)|--(?:en|dis)able-new-dtags)$/;

/** Equal for flags of which a later one may undo an earlier one. */
function subjectOf(flag: string): string {
  return (
    /^-[DU] ?(\w+)/.exec(flag)?.[1] ??
    /^-(?:[Og]|m(?=x?\d+$))/.exec(flag)?.[0] ??
    flag
      .toLowerCase()
      .replace(/=.*|\d+$|-(?:strong|all|explicit)$/, '')
      .replace(/no-?|(?:en|dis)able-/, '')
      .replace(/lazy$/, 'w')
      .replace(/pi[ce]$/, 'pic')
      .replace(/^-ansi$/, '-std')
  );
}

const isWarning = (flag: string): boolean => /^-W(?![lap],)/.test(flag);

/** Whether `later` may cancel `flag`. Groups such as `-Wall` overlap, so any warning flag of the opposite sense may. */
const mayUndo = (later: string, flag: string): boolean =>
  subjectOf(later) === subjectOf(flag) ||
  (isWarning(later) && isWarning(flag) && later.startsWith('-Wno-') !== flag.startsWith('-Wno-'));

function isNeedless(flag: string, earlier: readonly string[]): boolean {
  const index = earlier.lastIndexOf(flag);
  if (index < 0 || (PART_OF_SEQUENCE.test(flag) && !WHOLE_LINKER_OPTION.test(flag))) return false;
  return SEARCH_PATH.test(flag) || !earlier.slice(index + 1).some((later) => mayUndo(later, flag));
}

/** The flags of `added` that would have an effect after those of `list`. */
export function newFlags(list: readonly string[], added: readonly string[]): string[] {
  const earlier = groupFlags(list).map((flag) => flag.join(' '));
  return groupFlags(added)
    .filter((flag) => !isNeedless(flag.join(' '), earlier) && earlier.push(flag.join(' ')))
    .flat();
}

/**
 * The libraries of `added` that have to go in front of `list`. A library resolves only what precedes it, so one that
 * `list` has already is left out only if nothing new follows it.
 */
export function newLibraries(list: readonly string[], added: readonly string[]): string[] {
  const fresh = linkItems(withoutDoubledInputs(added, list));
  // An option of the linker may act on any library that follows it, so then all stay or none.
  if (fresh.some((item) => !holdsInputs(item) && item.kind !== 'other')) {
    const words = wordsOfItems(fresh);
    return `\0${list.join('\0')}\0`.includes(`\0${words.join('\0')}\0`) ? [] : words;
  }
  for (const { flags } of linkItems(list).reverse())
    if (fresh.at(-1)?.flags.join() === flags.join()) fresh.pop();
  return wordsOfItems(fresh);
}
