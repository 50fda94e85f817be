import { decodeBytes, encodeText } from '../../source/index.js';

/** Splits text at blanks and takes off its quotes and backslashes, as a shell would, but expands nothing. */
export function shellWords(text: string): string[] {
  const words = text.match(/(?:\\[^]|"(?:[^"\\]|\\[^])*"|'[^']*'|[^ \t\r\n])+/g) ?? [];
  return words.map((word) => {
    const plain = word.replace(
      /\\([^])|"((?:[^"\\]|\\[^])*)"|'([^']*)'/g,
      (_, escaped?: string, double?: string, single?: string) =>
        escaped ?? single ?? double?.replace(/\\([$`"\\])/g, '$1') ?? '',
    );
    // pkg-config escapes each byte of a character by itself, and only now are they together again.
    return decodeBytes(encodeText(plain));
  });
}
