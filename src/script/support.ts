// Picks the support code that a script needs. A shell file is a series of paragraphs: each function is taken if it is
// named by something that is taken, and the other paragraphs go with any function of their file. An awk file becomes
// the variable ic_awk_NAME.
import { assignment } from './shell-text.js';

/** The text of each file in the support folder, by its name. */
export type SupportFiles = ReadonlyMap<string, string>;

interface Paragraph {
  readonly file: string;
  /** The function or variable that it defines. */
  readonly name: string | undefined;
  readonly text: string;
}

function paragraphsOf(file: string, source: string): Paragraph[] {
  const text = source.replace(/^[ \t]*# shellcheck (?:shell|disable)=.*\n/gm, '').trimEnd();
  if (file.endsWith('.awk')) {
    const name = `ic_awk_${file.slice(0, -'.awk'.length).replaceAll('-', '_')}`;
    return [{ file, name, text: assignment(name, `${text}\n`) }];
  }
  return text.split('\n\n').map((text) => ({ file, name: /^(\w+)\(\) \{$/m.exec(text)?.[1], text }));
}

const namesIn = (code: string): string[] => code.replace(/^\t*# .*/gm, '').match(/\w+/g) ?? [];

export class Support {
  private readonly paragraphs: readonly Paragraph[];

  constructor(files: SupportFiles) {
    // The other files use what base.sh sets up, and awk programs come last.
    const rank = (file: string): string =>
      `${Number(file !== 'base.sh') + Number(file.endsWith('.awk'))}${file}`;
    this.paragraphs = [...files]
      .sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1))
      .flatMap(([file, text]) => paragraphsOf(file, text));
  }

  defines(name: string): boolean {
    return this.paragraphs.some((paragraph) => paragraph.name === name);
  }

  /** The support code that `code` needs, and every name that either of them has. */
  neededBy(code: string): { text: string; names: ReadonlySet<string> } {
    const names = new Set(namesIn(code));
    const files = new Set<string>();
    const taken = new Set<Paragraph>();
    for (let count = -1; count < taken.size;) {
      count = taken.size;
      for (const paragraph of this.paragraphs) {
        const { name, file, text } = paragraph;
        if (taken.has(paragraph) || !(name === undefined ? files.has(file) : names.has(name))) continue;
        taken.add(paragraph);
        files.add(file);
        if (file.endsWith('.sh')) for (const each of namesIn(text)) names.add(each);
      }
    }
    const texts = this.paragraphs.filter((paragraph) => taken.has(paragraph)).map(({ text }) => text);
    return { text: texts.join('\n\n'), names };
  }
}
