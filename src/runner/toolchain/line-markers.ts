// The files that a compiler says it read.
import { decodeBytes } from '../../source/index.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t' };

/** Clang writes each byte that is not ASCII in octal. */
function unescapePath(quoted: string): string {
  const decodeRun = (run: string): string =>
    decodeBytes(Uint8Array.from(run.split('\\').slice(1), (octal) => parseInt(octal, 8)));
  return quoted.replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_, run?: string, letter: string = '') =>
    run === undefined ? (ESCAPES[letter] ?? letter) : decodeRun(run),
  );
}

/** The files that preprocessed output came from, in order of first appearance. */
export function includedFiles(preprocessed: string): string[] {
  const markers = preprocessed.matchAll(/^#(?:line)?[ \t]*\d+[ \t]+"((?:[^"\\\n]|\\.)*)"/gm);
  const quoted = new Set([...markers].map(([, file = '']) => file));
  return [...quoted].map((file) => unescapePath(file).replace(/\/{2,}/g, '/'));
}

/** Makes GCC and Clang list each header among their messages, as they read it. */
export const LIST_INCLUDES = '-H';

/** Takes that list out of the messages. It is missing if a name in it may be escaped, which only some do. */
export function splitIncludeList(said: string): { messages: string; included?: string[] } {
  const included = [...new Set(said.match(/(?<=^\.+ ).+/gm))];
  const names = new Set(included);
  const messages = said
    .split('\n')
    .filter((line) => !/^\.+ |^Multiple include guards may be useful/.test(line) && !names.has(line))
    .join('\n');
  return { messages, included: included.some((file) => file.includes('\\')) ? undefined : included };
}
