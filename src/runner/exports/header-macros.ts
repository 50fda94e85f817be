// The macros that a header defines whatever includes it, such as those of `print`, `define` and `output{`.

const DIRECTIVE = /^[ \t]*#[ \t]*(\w+)[ \t]*(\w*)(.*)$/gm;
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\*[^]*?\*\/|\/\/.*/g;

/** `#ifndef X` around `#define X` is a guard or a default, and so no real condition. */
export function headerMacros(header: string): Map<string, string> {
  const text = header
    .replaceAll('\\\n', '')
    .replace(STRING_OR_COMMENT, (found) => (found.startsWith('/') ? ' ' : found));
  const directives = [...text.matchAll(DIRECTIVE)];
  const macros = new Map<string, string>();
  const isCertain: boolean[] = [];
  for (const [index, [, keyword = '', name = '', rest = '']] of directives.entries()) {
    const [, nextKeyword, nextName] = directives[index + 1] ?? [];
    if (keyword.startsWith('if'))
      isCertain.push(keyword === 'ifndef' && nextKeyword === 'define' && nextName === name);
    else if (keyword.startsWith('el')) isCertain.splice(-1, 1, false);
    else if (keyword === 'endif') isCertain.pop();
    else if (keyword === 'define' && !rest.startsWith('(') && isCertain.every(Boolean))
      macros.set(name, rest.trim());
    else if (keyword === 'define' || keyword === 'undef') macros.delete(name);
  }
  return macros;
}
