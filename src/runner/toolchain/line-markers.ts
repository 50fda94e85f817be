/** The files that preprocessed output came from, in order of first appearance. */
export function includedFiles(preprocessed: string): string[] {
  const markers = preprocessed.matchAll(/^#(?:line)?[ \t]*\d+[ \t]+"((?:[^"\\\n]|\\.)*)"/gm);
  const quoted = new Set([...markers].map(([, file = '']) => file));
  return [...quoted].map((file) => file.replace(/\\(["\\])/g, '$1').replace(/\/{2,}/g, '/'));
}
