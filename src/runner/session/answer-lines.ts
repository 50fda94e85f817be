// How an answer is spelt in the header.
import { commentText, cString } from '../../plan/index.js';
import type { AnswerLines, Settings } from '../model/index.js';

/** Quotes a value only if `eval` would misread it. The quotes of a C string serve the shell too. */
function shellValue(value: string): string {
  if (/^"[^"$`\\]*"$/.test(value) || !/[\s|&;<>()$`\\"']|(?:^|:)~/.test(value)) return value;
  const text = /^"((?:[^"\\]|\\.)*)"$/.exec(value)?.[1] ?? value;
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export function definedLines(macro: string, value: string, comment?: string): AnswerLines {
  const remark = comment === undefined ? '' : `\t/* ${commentText(comment)} */`;
  return { macro, c: `#define ${macro}\t${value}${remark}`, shell: `${macro}=${shellValue(value)}` };
}

export const stringLines = (macro: string, text: string): AnswerLines => ({
  macro,
  c: `#define ${macro}\t${cString(text)}`,
  shell: `${macro}='${text.replaceAll("'", `'\\''`)}'`,
});

/** Without `--all`, `--undef` or `--config`, a no writes nothing. */
export function absentLines(macro: string, comment: string, { all, undef, config }: Settings): AnswerLines {
  const shell = all ? `${macro}=${undef ? '' : '0'}` : undefined;
  if (undef || config) return { macro, c: `#undef\t${macro}\t\t/* ${commentText(comment)} */`, shell };
  return all ? definedLines(macro, '0', comment) : { macro };
}

/** The lines for an absent prereq. Unlike a test's no, it gets `NAME=` for a shell whenever it gets `#undef` in C. */
export function absentPrereqLines(macro: string, comment: string, settings: Settings): AnswerLines {
  const lines = absentLines(macro, comment, settings);
  return settings.undef || settings.config ? { ...lines, shell: `${macro}=` } : lines;
}

/** Whether a macro with this value counts as a yes. */
export const isYes = (value: string): boolean => value !== '' && value !== '0';
