// Puts the answers of a run into words, for inlay hints and for hover.
import type { InlayHint, MarkupKind, Range } from 'vscode-languageserver';
import type { Answer } from './answers.js';
import { textAt } from './document.js';
import type { Document } from './document.js';
import { escaped, fenced, inline, markup } from './markup.js';
import type { ProbeReport } from './report.js';

const LONGEST_VALUE = 30;
const MOST_MESSAGE_LINES = 12;
const LONGEST_MESSAGE_LINE = 300;

const shortened = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

export const wordsOf = ({ test, operand }: Pick<ProbeReport, 'test' | 'operand'>): string =>
  operand === '-' ? test : `${test} ${operand}`;

function reasonOf({ cause, status, signal }: ProbeReport): string | undefined {
  const reasons = new Map([
    ['preprocess', 'it did not preprocess'],
    ['compile', 'it did not compile'],
    ['link', 'it did not link'],
    ['load', 'the program could not be loaded'],
    ['exit', `it exited with status ${status}`],
    ['signal', `it was ended by ${signal}`],
    ['timeout', 'it timed out'],
    ['succeeded', 'the code worked, and the test asks for it not to'],
    ['not-found', 'it was not found'],
    ['false', 'it is false'],
    ['assumed', '--assume gave it'],
  ]);
  return cause ? (reasons.get(cause) ?? `of ${cause}`) : undefined;
}

function excerpt(messages = ''): string[] {
  const lines = messages.trim().split('\n');
  const shown = lines.slice(0, MOST_MESSAGE_LINES).map((line) => shortened(line, LONGEST_MESSAGE_LINE));
  return lines[0]
    ? [fenced('text', [...shown, ...(lines.length > shown.length ? ['…'] : [])].join('\n'))]
    : [];
}

/** Describes an answer for hover, in paragraphs of Markdown. */
export function describeAnswer({ probe, isNegated }: Answer): string[] {
  const { macro, answer, value, command, messages, stderr } = probe;
  const reason = reasonOf(probe);
  const verdict = [
    `In the last run, ${inline(macro ?? wordsOf(probe))} was **${answer}**`,
    value === undefined ? '' : ` (${inline(value)})`,
    isNegated ? ' before the `!`' : '',
    reason === undefined ? '' : `, because ${escaped(reason)}`,
  ];
  const evidence = [
    ...excerpt(messages),
    ...excerpt(stderr),
    ...(command ? [inline(command.join(' '))] : []),
  ];
  return [`${verdict.join('')}.`, ...(answer === 'no' ? evidence : [])];
}

/** A hint's label. It names the test if the word has several, and the operand if the word has a `$name`. */
function labelOf(document: Document, { probe, range }: Answer, sharing: readonly Answer[]): string {
  const { test, operand, answer, value, cause } = probe;
  const which = [
    ...(sharing.some((other) => other.probe.test !== test) ? [test] : []),
    ...(test !== 'exp' && textAt(document, range).includes('$') ? [operand] : []),
  ];
  const shown = value?.trim() ? shortened(value.replace(/\s+/g, ' '), LONGEST_VALUE) : answer;
  return `${which.length > 0 ? `${which.join(' ')}: ` : ''}${shown}${cause === 'assumed' ? ' (assumed)' : ''}`;
}

export function inlayHints(
  document: Document,
  answers: readonly Answer[],
  wanted: Range,
  format: MarkupKind,
): InlayHint[] {
  const { lines } = document;
  const [from, to] = [lines.offsetAt(wanted.start), lines.offsetAt(wanted.end)];
  const byOffset = new Map<number, Answer[]>();
  for (const answer of answers) {
    const { offset } = answer.range.end;
    if (from <= offset && offset <= to) byOffset.set(offset, [...(byOffset.get(offset) ?? []), answer]);
  }
  return [...byOffset]
    .sort(([a], [b]) => a - b)
    .flatMap(([offset, sharing]) =>
      sharing.map((answer) => ({
        position: lines.positionAt(offset),
        label: labelOf(document, answer, sharing),
        tooltip: markup(describeAnswer(answer), format),
        paddingLeft: true,
      })),
    );
}
