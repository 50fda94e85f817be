// A call of a function that has no address to link: one that its header defines inline, or hides behind a macro.
import { probeFunction, reference, unlessStub } from '../../plan/index.js';

const SPECIFIER =
  /^(?:const|volatile|restrict|register|struct|union|enum|_Atomic|_Nonnull|_Nullable|__(?:const|restrict|volatile|extension)(?:__)?)$/;
const BASIC_TYPE = /^(?:void|char|short|int|long|float|double|signed|unsigned|_Bool|bool|_Complex|__int128)$/;

/** The offset just past the parenthesis that closes the one at `start`. */
function endOfParentheses(text: string, start: number): number {
  for (let depth = 0, index = start; index < text.length; index++) {
    if (text[index] === '(') depth++;
    else if (text[index] === ')' && --depth === 0) return index + 1;
  }
  return text.length;
}

function withoutAttributes(text: string): string {
  const found = /\b(?:__attribute__|__attribute|__asm__|__asm|__declspec)\s*(?=\()/.exec(text);
  if (!found) return text;
  return (
    text.slice(0, found.index) +
    withoutAttributes(text.slice(endOfParentheses(text, found.index + found[0].length)))
  );
}

function splitParameters(list: string): string[] {
  const parameters = [''];
  for (let index = 0; index < list.length;) {
    const end = list[index] === '(' ? endOfParentheses(list, index) : index + 1;
    if (list[index] === ',') parameters.push('');
    else parameters.push((parameters.pop() ?? '') + list.slice(index, end));
    index = end;
  }
  return parameters
    .map((parameter) => parameter.replace(/=[^]*/, '').trim())
    .filter((parameter) => !/^(?:|void|\.\.\.)$/.test(parameter));
}

/** The parameter, given a name if it has none, and that name. */
function nameParameter(parameter: string, spare: string): [declaration: string, name: string] {
  const pointer = /\(\s*\*[\s*]*(?:(?:const|restrict|__restrict)\b\s*)*(\w*)\s*\)/.exec(parameter);
  if (pointer)
    return pointer[1] ? [parameter, pointer[1]] : [parameter.replace(pointer[0], `(*${spare})`), spare];
  const [, head = '', brackets = ''] = /^([^[]*)(.*)$/s.exec(parameter) ?? [];
  const words = (head.match(/\w+/g) ?? []).filter((word) => !SPECIFIER.test(word));
  const last = words.at(-1) ?? '';
  const isNamed = words.length > 1 && !BASIC_TYPE.test(last) && head.trimEnd().endsWith(last);
  return isNamed ? [parameter, last] : [`${head} ${spare}${brackets}`, spare];
}

interface Declaration {
  readonly before: string;
  readonly parameters: string;
  readonly isDefinition: boolean;
}

function declarationsOf(name: string, code: string): Declaration[] {
  return [...code.matchAll(new RegExp(String.raw`(?:\(\s*${name}\s*\)|\b${name})\s*(?=\()`, 'g'))].flatMap(
    ({ index, 0: match }) => {
      const from = Math.max(...[';', '{', '}'].map((mark) => code.lastIndexOf(mark, index))) + 1;
      const before = withoutAttributes(code.slice(from, index));
      // Anything else ahead of the name makes this a call.
      if (!/^[\w\s*"]*[\w*]\s*$/.test(before) || /\b(?:return|else|do)\b/.test(before)) return [];
      const end = endOfParentheses(code, index + match.length);
      const parameters = withoutAttributes(code.slice(index + match.length + 1, end - 1));
      const isDefinition = /^[^;{]*\{/.test(code.slice(end, end + 500));
      return [{ before, parameters, isDefinition }];
    },
  );
}

/**
 * A body that passes its own parameters on to the function, so that nothing can be folded away. Undefined
 * unless the headers define or overload the function, or have a macro of its name, since any other call needs the symbol.
 * @param preprocessed The headers, with their macro definitions.
 */
export function callingBody(name: string, preprocessed: string): string | undefined {
  if (!preprocessed.includes(name)) return undefined;
  const declarations = declarationsOf(name, preprocessed.replace(/^#.*/gm, ''));
  const isMacro = new RegExp(String.raw`^#define ${name}\b`, 'm').test(preprocessed);
  const isOverloaded = declarations.length > 1 && /^#define __cplusplus\b/m.test(preprocessed);
  const declaration =
    declarations.find(({ isDefinition }) => isDefinition) ??
    (isMacro || isOverloaded ? declarations[0] : undefined);
  if (!declaration) return undefined;
  const named = splitParameters(declaration.parameters).map((parameter, index) =>
    nameParameter(parameter, `iffe_argument${index}`),
  );
  const call = `${name}(${named.map(([, argument]) => argument).join(', ')})`;
  const statement = /\bvoid\s*$/.test(declaration.before)
    ? `${call};`
    : `volatile __typeof__(${call}) iffe_result = ${call};`;
  const caller = `void iffe_probe_call(${named.map(([parameter]) => parameter.replace(/\s+/g, ' ')).join(', ') || 'void'}) { ${statement} }\n`;
  return unlessStub(name, caller + reference('iffe_probe_call'));
}

/** A body that calls a function-like macro with zeros. Undefined if the macro plainly calls nothing. */
export function macroCallingBody(name: string, preprocessed: string): string | undefined {
  const definitions = preprocessed.matchAll(new RegExp(String.raw`^#define ${name}\((.*?)\)(.*)`, 'gm'));
  const [, parameters, expansion = ''] = [...definitions].at(-1) ?? [];
  if (parameters === undefined || !/\w\s*\)?\s*\(/.test(expansion)) return undefined;
  const zeros = parameters.split(',').filter((parameter) => parameter.trim() !== '');
  return probeFunction(`${name}(${zeros.map(() => '0').join(', ')});`);
}
