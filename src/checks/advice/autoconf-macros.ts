// The statement that stands in for a macro of Autoconf, other than its checks.
import { isIdentifier } from '../../plan/index.js';

/** The arguments of a call, without their brackets. A call that goes on in the next line gives those so far. */
function argumentsOf(call: string): string[] {
  const found = [''];
  let depth = 0;
  for (const character of call.slice(call.indexOf('(') + 1)) {
    if (depth === 0 && character === ')') break;
    if (/[[(]/.test(character)) depth++;
    if (/[\])]/.test(character)) depth--;
    if (depth === 0 && character === ',') found.push('');
    else if (!/[[\]]/.test(character)) found.push(`${found.pop()}${character}`);
  }
  return found.map((each) => each.trim());
}

function option(test: string, [name, help = '']: readonly string[]): string {
  const note = /_HELP_STRING\([^,]*,\s*(.*)\)/.exec(help)?.[1];
  return `${test} ${name}${note ? ` note{ ${note} }end` : ''}`;
}

/** @param call Such as `AC_ARG_WITH([zlib])`. */
export function statementForMacro(name: string, call: string): string | undefined {
  const all = call.includes('(') ? argumentsOf(call) : [];
  const [first = '', second = '', bugs = '', , url = ''] = all;
  if (name === 'AC_INIT') {
    const words = [first || 'NAME', second || 'VERSION', bugs, bugs && url];
    return `project ${words.map((word) => word.replaceAll(' ', '\\ ')).join(' ')}`.trim();
  }
  if (first === '') return undefined;
  if (/^AC_(?:CHECK|PATH)_(?:TOOL|PROG)S?$/.test(name)) return `${first} = tool ${second}`;
  switch (name) {
    case 'AC_ARG_WITH':
      return option('with', all);
    case 'AC_ARG_ENABLE':
      return option('opt', all);
    case 'AC_ARG_VAR':
      return `default ${first} VALUE`;
    case 'AC_DEFINE_UNQUOTED':
      return isIdentifier(first) && /^".*"$/.test(second) ? `str ${first} ${second.slice(1, -1)}` : undefined;
    case 'AS_MKDIR_P':
      return `mkdir ${first}`;
    case 'AC_CONFIG_HEADERS':
      return /[\s:]/.test(first) ? undefined : `set output ${first}`;
    case 'AC_CONFIG_FILES':
      return /[\s:]/.test(first) ? undefined : `set template ${first}.in`;
    default:
      return undefined;
  }
}
