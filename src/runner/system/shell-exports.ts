// Reads what a shell exports, with its built-in commands alone: `env -0` is not everywhere, and a block may change PATH.
import type { Environment } from './processes.js';

/** Shells set these for themselves. */
const SHELLS_OWN = ['_', 'OLDPWD', 'PWD', 'SHLVL'];

const QUOTED = /\\[^]|\$'(?:\\[^]|[^\\'])*'|'[^']*'|"(?:\\[^]|[^\\"])*"/g;
const DECLARED = /^(?:export|declare|typeset)(?: +-\w+)* +([A-Za-z_]\w*)/gm;

/** A command that prints each variable in a listing of `export -p`, whose own quoting differs from shell to shell. */
export function printingCommand(listing: string): string {
  const names = [...listing.replace(QUOTED, '').matchAll(DECLARED)].map(([, name]) => name);
  return `command -p printf '%s\\000' ${names.map((name) => `"\${${name}+${name}=$${name}}"`).join(' ')} ''`;
}

/** The environment that the output of `printingCommand` describes. It is `env` itself if nothing changed. */
export function adopted(env: Environment, printed: string): Environment {
  const isLeftAlone = ([name]: readonly [string, unknown]): boolean =>
    SHELLS_OWN.includes(name) || !/^[A-Za-z_]\w*$/.test(name);
  const exported = printed
    .split('\0')
    .filter((pair) => pair.includes('='))
    .map((pair) => [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)] as const);
  const entries = [
    ...Object.entries(env).filter(isLeftAlone),
    ...exported.filter((each) => !isLeftAlone(each)),
  ];
  const isSame =
    entries.length === Object.keys(env).length && entries.every(([name, value]) => env[name] === value);
  return isSame ? env : Object.fromEntries(entries);
}
