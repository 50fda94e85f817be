// Joins a project's usual variables to its answers, for one template.
import { cString } from '../../plan/index.js';
import type { UsualVariables } from '../model/index.js';
import { listText, quotedWords } from './values.js';
import type { Answer, Answers } from './values.js';

/** Make would expand a flag such as `-Wl,-rpath,$ORIGIN`, and take a `#` for a comment. */
const isMakefile = (output: string): boolean => /(?:^|\/)(?:GNU)?[Mm]akefile[^/]*$|\.mk$/.test(output);

/**
 * The answers with the usual variables added. Where they share a name, any answer replaces a default, only a list
 * replaces a directory, and a list is appended to flags such as CFLAGS.
 */
export function withUsualAnswers(
  answers: Answers,
  { defaults, places, flags }: UsualVariables,
  output: string,
): Answers {
  const all = new Map<string, Answer>([
    ...Object.entries(defaults).map(([name, text]) => [name, cString(text)] as const),
    ...answers,
  ]);
  for (const [name, text] of Object.entries(places))
    if (typeof answers.get(name) !== 'object') all.set(name, cString(text));
  const keptText = (words: readonly string[]): string =>
    isMakefile(output)
      ? quotedWords(words).replaceAll('$', '$$$$').replaceAll('#', '\\#')
      : quotedWords(words);
  for (const [name, parts] of Object.entries(flags)) {
    const own = answers.get(name);
    const texts = [
      ...parts.map((part) => (typeof part === 'string' ? part : keptText(part))),
      typeof own === 'object' ? listText(name, own) : '',
    ];
    all.set(name, cString(texts.filter((text) => text !== '').join(' ')));
  }
  return all;
}
