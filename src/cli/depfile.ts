/** A path as Make and Ninja read it. */
const escapePath = (path: string): string => path.replace(/[ #:]/g, '\\$&').replaceAll('$', '$$$$');

/** The empty rules keep Make from failing when one of the files is removed. */
export function depfileText(targets: readonly string[], dependencies: readonly string[]): string {
  const files = dependencies.filter((file) => !targets.includes(file)).map(escapePath);
  const rule = `${targets.map(escapePath).join(' ')}:${files.map((file) => ` \\\n  ${file}`).join('')}\n`;
  return rule + files.map((file) => `${file}:\n`).join('');
}
