// Node gives a new process only UTF-8. Other bytes go as escapes to a shell, which restores them and becomes the process.
import { encodeText } from '../../source/index.js';
import { shellQuote } from './quote.js';

export interface Invocation {
  readonly command: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Its `argv[0]`. Only zsh and busybox are given one. */
  readonly name?: string;
}

const hasStrayByte = (text = ''): boolean => /[\udc80-\udcff]/u.test(text);

/** For `printf %b`. */
const escaped = (text: string): string =>
  encodeText(text)
    .toString('latin1')
    .replace(/[\\\x80-\xff]/g, (byte) => `\\0${byte.charCodeAt(0).toString(8)}`);

/** An invocation that has the same effect, and that Node can pass on. */
export function withoutStrayBytes(invocation: Invocation): Invocation {
  const { command, cwd, env, name } = invocation;
  if (![...command, cwd, ...Object.values(env)].some(hasStrayByte)) return invocation;
  const exports = Object.entries(env).flatMap(([variable, value = '']) =>
    hasStrayByte(value) && /^[A-Za-z_]\w*$/.test(variable) ? [`export ${variable}=${shellQuote(value)}`] : [],
  );
  const script = [
    ...(hasStrayByte(cwd) ? [`cd -P ${shellQuote(cwd)}`] : []),
    ...exports,
    ['exec', ...(name === undefined ? [] : ['-a', name]), ...command].map(shellQuote).join(' '),
  ].join(' && ');
  // /bin/sh may lack `exec -a`, which zsh and busybox have.
  const shell = (name !== undefined && command[0]) || '/bin/sh';
  return {
    command: [shell, '-c', 'eval "$(printf %b "$1")"', 'iffe', escaped(script)],
    cwd: hasStrayByte(cwd) ? '/' : cwd,
    env,
    name,
  };
}
