// The arguments and environment of this process, with the bytes that Node lost when it read them as UTF-8.
import { readFileSync } from 'node:fs';
import { decodeBytes, encodeText, IffeError } from '../../source/index.js';
import { attempt } from './attempt.js';
import { LOST_BYTE } from './paths.js';

const UNREADABLE = 'is not UTF-8, and its bytes cannot be read without /proc';

const originals = (file: 'cmdline' | 'environ'): string[] =>
  attempt(() =>
    decodeBytes(readFileSync(`/proc/self/${file}`))
      .split('\0')
      .slice(0, -1),
  ) ?? [];

const asNodeReads = (text: string): string => encodeText(text).toString();

/** @param args The end of `process.argv`. */
export function exactArguments(args: readonly string[]): readonly string[] {
  if (!args.some((word) => word.includes(LOST_BYTE))) return args;
  const exact = originals('cmdline').slice(-args.length);
  return args.map((word, index) => {
    if (!word.includes(LOST_BYTE)) return word;
    const original = exact[index] ?? '';
    if (asNodeReads(original) !== word) throw new IffeError(`error: the argument '${word}' ${UNREADABLE}`);
    return original;
  });
}

/** A copy of `process.env`. A variable that cannot be read is no error, since the run may never use it. */
export function exactEnvironment(warn?: (message: string) => void): NodeJS.ProcessEnv {
  const env = { ...process.env };
  let exact: string[] | undefined;
  for (const [name, value] of Object.entries(env)) {
    if (!value?.includes(LOST_BYTE)) continue;
    const original = (exact ??= originals('environ')).find(
      (pair) => asNodeReads(pair) === `${name}=${value}`,
    );
    if (original === undefined) warn?.(`$${name} ${UNREADABLE}`);
    else env[name] = original.slice(name.length + 1);
  }
  return env;
}
