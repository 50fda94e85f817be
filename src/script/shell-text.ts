// How text and lists are spelt as the words of a shell command.

/** Stands for the line end after each word of a list. No source text can hold it. */
const WORD_END = '\0';

/** A list as the support code has it: one string, with a line for each word. */
export const list = (words: readonly string[]): string => words.map((word) => word + WORD_END).join('');

const RESERVED = /^(?:do|done|then|else|elif|fi|esac|in)$/;

const escapeRegExp = (text: string): string => text.replace(/[^\w]/g, '\\$&');

/** Texts, each with the expansion that stands for it. */
export type Parameters = ReadonlyMap<string, string>;

/** A text of one line counts only as a whole name. */
const patternOf = (text: string): string =>
  text.includes('\n') ? escapeRegExp(text) : `(?<![A-Za-z0-9])${escapeRegExp(text)}(?![A-Za-z0-9])`;

/** Spells a text as one word, in which nothing is expanded but the parameters. */
export function quote(text: string, parameters: Parameters = new Map()): string {
  const names = [...parameters.keys()].filter(Boolean).sort((a, b) => b.length - a.length);
  const pieces = text.split(new RegExp(`(${[WORD_END, ...names.map(patternOf)].join('|')})`));
  // Double quotes spare a text with single ones its escapes.
  if (pieces.length === 1 && (!text.includes("'") || /["$`\\]/.test(text)))
    return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) && !RESERVED.test(text)
      ? text
      : `'${text.replaceAll("'", "'\\''")}'`;
  const spelt = pieces.map((piece, index) => {
    if (index % 2 === 0) return piece.replace(/["$`\\]/g, '\\$&');
    if (piece !== WORD_END) return parameters.get(piece);
    return /^[\w[]/.test(pieces[index + 1] ?? '') ? '${ic_nl}' : '$ic_nl';
  });
  return `"${spelt.join('')}"`;
}

/** The command's own name stays as it is, since the support code is picked by the names that a script has. */
export const command = (words: readonly string[], parameters?: Parameters): string =>
  words.map((word, index) => quote(word, index === 0 ? undefined : parameters)).join(' ');

/** A long list reads better with real line ends. A bare word could be mistaken for a command. */
export const assignment = (name: string, value: string): string =>
  `${name}=${quote(value.split(WORD_END).length > 4 ? value.replaceAll(WORD_END, '\n') : value).replace(/^[a-z]+$/, "'$&'")}`;

/** Each line may hold quoted line ends, after which no tab may be added. */
export const indented = (lines: readonly string[]): string[] =>
  (lines.length > 0 ? lines : [':']).map((line) => line && `\t${line}`);

export const shellFunction = (name: string, lines: readonly string[]): string[] => [
  `${name}() {`,
  ...indented(lines),
  '}',
];

/** A comment ends with its line. */
export const comment = (text: string): string => `# ${text.replace(/\p{Cc}/gu, ' ').trimEnd()}`;

const LINE_WIDTH = 110;

/** One command, on as many lines as it takes. */
export function wrapped(start: string, [first = '', ...words]: readonly string[]): string[] {
  const lines = [`${start} ${first}`];
  for (const word of words) {
    const last = lines.pop() ?? '';
    const isFull = last.length - last.lastIndexOf('\n') + word.length > LINE_WIDTH;
    lines.push(...(isFull ? [`${last} \\`, `\t${word}`] : [`${last} ${word}`]));
  }
  return lines;
}
