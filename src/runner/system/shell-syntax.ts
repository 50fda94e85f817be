// Tells shell code that failed from shell code that is malformed. Code that succeeds is never checked: it may be
// in a dialect that only running it turns on.
import { basename } from 'node:path';
import { decodeBytes, IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { removeFile } from './scratch.js';
import type { Workspace } from './workspace.js';

/** The shells that behave as `sh` only when they are started under that name. */
export const nameToStart = (shell: string): string | undefined =>
  /^(?:zsh|busybox)/.test(basename(shell)) ? 'sh' : undefined;

/** How dash, bash, zsh, mksh and ksh93 give a line, after the file's name. */
const LINE = /^(?:: ?(?:line )?(\d+)|\[(\d+)\]): |^: (?=syntax error at line (\d+))/;

/** Throws if the shell cannot parse the text. */
export async function checkShellSyntax(
  { scratch, processes, env }: Workspace,
  shell: string,
  { at, text, what }: { readonly at: Place; readonly text: string; readonly what: 'block' | 'script' },
): Promise<void> {
  const file = scratch.write('.cmd', `${text}\n`);
  const { exit, listen, drained } = await processes.start([shell, '-n', file], {
    env: { ...env, LC_ALL: 'C' },
    stdio: ['ignore', 'ignore', 'pipe'],
    name: nameToStart(shell),
  });
  let messages = '';
  listen((chunk) => (messages += decodeBytes(chunk)));
  const [{ status }] = await Promise.all([exit, drained]);
  removeFile(file);
  const said = messages.split('\n').find((line) => line.includes(file) && !line.includes('warning'));
  if (!status || said === undefined) return;
  const rest = said.slice(said.lastIndexOf(file) + file.length);
  const number = LINE.exec(rest)?.slice(1).find(Boolean);
  const lines = text.trimEnd().split('\n').length;
  const where = number === undefined ? 'in' : `in line ${Math.min(Number(number), lines)} of`;
  const why = rest.replace(LINE, '').replace(/^syntax error(?: at line \d+)?:? */i, '');
  throw IffeError.at(at, `shell syntax error ${where} the ${what}: ${why}`);
}
