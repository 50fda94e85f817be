// A link line is a sequence: the linker reads its inputs in order, and some options act on the inputs that follow.
//
//     -lfoo   -Wl,--whole-archive -la -lb -Wl,--no-whole-archive   -Wl,-z,now
//     input   bracket                                              option
//
// The same line can be spelt with `-Wl,` and commas or with `-Xlinker`, so it is read by the words that the linker gets.
import { groupFlags } from './flags.js';

/** A flag of the compiler with its argument, or a file. */
type Flag = readonly string[];

export interface LinkItem {
  /**
   * An `input` is a library or an object file. A `bracket` runs from an opener to its end, with inputs between them.
   * A `mode` is an opener or an end by itself, and an `option` is any other flag for the linker itself.
   */
  readonly kind: 'input' | 'bracket' | 'mode' | 'option' | 'other';
  readonly flags: readonly Flag[];
}

/** The options that start each mode of the linker, and those that end it. */
const BRACKETS: readonly (readonly [opens: RegExp, closes: RegExp])[] = [
  [/^--?(?:start-group|\()$/, /^--?(?:end-group|\))$/],
  [/^--?start-lib$/, /^--?end-lib$/],
  [/^--?whole-archive$/, /^--?no-whole-archive$/],
  [/^--?(?:Bstatic|dn|non_shared|static)$/, /^--?(?:Bdynamic|dy|call_shared)$/],
  [/^--?push-state$/, /^--?pop-state$/],
];

/** Either sense of these may be the toolchain's default, so one opens a bracket only if the other follows. */
const SWITCH = /^--?(no-)?(as-needed|copy-dt-needed-entries|add-needed)$/;

const INPUT_FILE = /^[^-@].*\.(?:a|o|obj|lib|c|dylib|tbd|so(?:\.\d+)*)$/s;
const INPUT_OPTION = /^(?:-l|--library|-(?:weak_)?framework|-weak_library|-force_load)$/;
const JOINED_INPUT_OPTION = /^(?:-l|-weak-l|--library=)./s;
/** Their argument may look like a library, and is none. */
const NAMING_OPTION =
  /^--?(?:h|soname|install_name|exclude-libs|out-implib|plugin|dynamic-linker|R|just-symbols|[fFI])$/;

const passesToLinker = ([name = '']: Flag): boolean => /^(?:-Wl,|-Xlinker$|-B(?:static|dynamic)$)/.test(name);

/** One word that the linker gets. */
interface LinkerWord {
  readonly text: string;
  /** The input that it names or helps to name, in one spelling. */
  readonly input?: string;
}

function textsOf(flag: Flag): readonly string[] {
  const [name = ''] = flag;
  if (name.startsWith('-Wl,')) return name.split(',').slice(1);
  if (name === '-Xlinker') return flag.slice(1);
  const isInput = [INPUT_FILE, INPUT_OPTION, JOINED_INPUT_OPTION].some((form) => form.test(name));
  return isInput || passesToLinker(flag) ? flag : [];
}

/** What the linker gets of each flag. An option and its argument may come from two flags. */
function linkerWordsOf(flags: readonly Flag[]): LinkerWord[][] {
  const texts = flags.map(textsOf);
  const all = texts.flat();
  const words = all.map((text, index): LinkerWord => {
    const previous = all[index - 1] ?? '';
    const spelt = (input: string): LinkerWord => ({
      text,
      input: input.replace(/^(?:-l |--library[ =])/, '-l'),
    });
    if (INPUT_OPTION.test(previous)) return spelt(`${previous} ${text}`);
    if (INPUT_OPTION.test(text)) return spelt(`${text} ${all[index + 1]}`);
    const isInput =
      JOINED_INPUT_OPTION.test(text) || (INPUT_FILE.test(text) && !NAMING_OPTION.test(previous));
    return isInput ? spelt(text) : { text };
  });
  return texts.map(({ length }) => words.splice(0, length));
}

/** The brackets that are open at some point of a link line. */
class Modes {
  /** The end of each, innermost last. */
  private ends: RegExp[] = [];

  get areDefault(): boolean {
    return this.ends.length === 0;
  }

  get takesWholeArchives(): boolean {
    return this.ends.some((end) => end.test('--no-whole-archive'));
  }

  /** Follows one word of the linker's, and says whether it has to do with modes. */
  follow(text: string, later: () => readonly string[]): boolean {
    const ended = this.ends.findLastIndex((end) => end.test(text));
    const [, no, name] = SWITCH.exec(text) ?? [];
    const opposite = name === undefined ? undefined : new RegExp(`^--?${no ? '' : 'no-'}${name}$`);
    const opened = BRACKETS.find(([opens]) => opens.test(text))?.[1];
    // The end of a saved state also ends whatever began after it.
    if (ended >= 0 && text.endsWith('pop-state')) this.ends = this.ends.slice(0, ended);
    else if (ended >= 0) this.ends.splice(ended, 1);
    else if (opened) this.ends.push(opened);
    else if (opposite && later().some((word) => opposite.test(word))) this.ends.push(opposite);
    else return opposite !== undefined || BRACKETS.some(([, closes]) => closes.test(text));
    return true;
  }
}

/** Takes flags of any kind apart into the items of a link line. A flag that is not for the linker never joins a bracket. */
export function linkItems(words: readonly string[]): LinkItem[] {
  const flags = groupFlags(words);
  const linkerWords = linkerWordsOf(flags);
  const items: LinkItem[] = [];
  const modes = new Modes();
  let open: { flags: Flag[]; hasInput: boolean; hasMode: boolean } = {
    flags: [],
    hasInput: false,
    hasMode: false,
  };
  const close = (): void => {
    const { hasInput, hasMode } = open;
    const kind = hasMode ? (hasInput ? 'bracket' : 'mode') : hasInput ? 'input' : 'option';
    if (open.flags.length > 0) items.push({ kind, flags: open.flags });
    open = { flags: [], hasInput: false, hasMode: false };
  };
  for (const [index, flag] of flags.entries()) {
    const own = linkerWords[index] ?? [];
    if (own.length === 0) {
      items.push({ kind: 'other', flags: [flag] });
      continue;
    }
    const later = (): string[] => linkerWords.slice(index).flatMap((each) => each.map(({ text }) => text));
    open.flags.push(flag);
    for (const { text, input } of own) {
      if (input !== undefined) open.hasInput = true;
      else if (modes.follow(text, later)) open.hasMode = true;
    }
    if (modes.areDefault && !INPUT_OPTION.test(own.at(-1)?.text ?? '')) close();
  }
  close();
  return items;
}

export const holdsInputs = ({ kind }: LinkItem): boolean => kind === 'input' || kind === 'bracket';

export const wordsOfItems = (items: readonly LinkItem[]): string[] =>
  items.flatMap(({ flags }) => flags.flat());

/**
 * Maps each word that the linker gets. `isWhole` tells `visit` that all of the word's input is linked, needed or not.
 */
function mapLinkerWords<Result>(
  words: readonly string[],
  visit: (word: LinkerWord, isWhole: boolean) => Result,
): Result[][] {
  const modes = new Modes();
  return linkerWordsOf(groupFlags(words)).map((own) =>
    own.map((word) => {
      const { text, input } = word;
      if (input === undefined) modes.follow(text, () => []);
      return visit(word, modes.takesWholeArchives || /^-force_load |\.(?:o|obj|c)$/.test(input ?? ''));
    }),
  );
}

const archiveOf = (input: string): string => input.replace(/^-force_load /, '');

/**
 * `added`, as it can stand in front of `list`. An object file or a whole archive must be linked only once, or its
 * symbols are defined twice; and it needs no other mention, since all of it is there wherever it stands.
 */
export function withoutDoubledInputs(added: readonly string[], list: readonly string[]): string[] {
  const wholeIn = (words: readonly string[]): Set<string> =>
    new Set(
      mapLinkerWords(words, ({ input }, isWhole) => (input && isWhole ? [archiveOf(input)] : [])).flat(2),
    );
  const [linked, wholeHere] = [wholeIn(list), wholeIn(added)];
  if (linked.size + wholeHere.size === 0) return [...added];
  const kept = mapLinkerWords(added, ({ text, input }, isWhole): string[] => {
    if (input === undefined) return [text];
    const archive = archiveOf(input);
    if (linked.has(archive) || (wholeHere.has(archive) && !isWhole)) return [];
    // An option such as `-l` is followed by the rest of the same input.
    if (isWhole && !INPUT_OPTION.test(text)) linked.add(archive);
    return [text];
  });
  const rest = groupFlags(added).flatMap((flag, index) => {
    const own = kept[index] ?? [];
    if (own.every((texts) => texts.length > 0)) return flag;
    return flag[0]?.startsWith('-Wl,') && own.flat().length > 0 ? `-Wl,${own.flat().join()}` : [];
  });
  const isEmptiedBracket = ({ kind, flags }: LinkItem): boolean =>
    kind === 'mode' && rest.join('\0') !== added.join('\0') && /whole-archive/.test(flags.join());
  return wordsOfItems(linkItems(rest).filter((item) => !isEmptiedBracket(item)));
}

/** The first flag that opens or ends a bracket whose other end is not among these words. */
export function unpairedBracket(words: readonly string[]): string | undefined {
  const isPaired = (texts: readonly string[]): boolean =>
    BRACKETS.every(([opens, closes]) => {
      // A link may well be static or dynamic to its end, and the end of a saved state closes all that began after it.
      const isFree =
        opens.test('-Bstatic') ||
        (opens.test('--whole-archive') && texts.some((text) => text.endsWith('pop-state')));
      return isFree || texts.some((text) => opens.test(text)) === texts.some((text) => closes.test(text));
    });
  const item = linkItems(words).find(({ flags }) => !isPaired(flags.flatMap(textsOf)));
  return item?.flags[0]?.join(' ');
}
