/** Splits text at blanks and takes off its quotes and backslashes, as a shell would, but expands nothing. */
export function shellWords(text: string): string[] {
  const words = text.match(/(?:\\[^]|"(?:[^"\\]|\\[^])*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\([^])|"((?:[^"\\]|\\[^])*)"|'([^']*)'/g,
      (_, escaped?: string, double?: string, single?: string) =>
        escaped ?? single ?? double?.replace(/\\([^])/g, '$1') ?? '',
    ),
  );
}
