// Which macros to leave out of a job's sources.
import { definitionsOf } from '../model/index.js';
import type { Question } from '../model/index.js';
import type { PendingProbe } from './job.js';
import type { Knowledge } from './knowledge.js';
import { namesIn, NO_POISON, PoisonedMacros } from './poisoned-macros.js';

/** Text from these flags comes before the poison, where we cannot see what it names. */
export const readsFilesFirst = ({ args }: Question): boolean =>
  args.words.some((word) =>
    /^(?:@|--?(?:include|imacros)|-Wp,(?!-[DU]_FORTIFY_SOURCE)|-Xpreprocessor|-Xclang|-fpreprocessed)/.test(
      word,
    ),
  );

/** The text that is sure to be compiled. A macro that it names is guessed, and not poisoned. */
const visibleTexts = ({ context, isUsers, body }: Question): string[] => [
  ...context.filter((part) => typeof part === 'string'),
  isUsers ? body : '',
];

/** The macros that the last of some questions sees and the first does not. They would keep the two apart. */
function macrosBetween(first: Question, last: Question): string[] {
  const names: string[] = [];
  const start = definitionsOf(first);
  for (let line = definitionsOf(last); line !== start; line = line.previous) {
    if (!line) return [];
    if (line.macro !== undefined) names.push(line.macro);
  }
  return names;
}

/**
 * @param uncertain The dry run's uncertain macros.
 * @param audits Also take those that headers mention, for the record of unused macros to clear.
 */
export function choosePoison(
  pending: readonly PendingProbe[],
  uncertain: readonly string[],
  knowledge: Knowledge,
  audits: boolean,
): PoisonedMacros {
  const seeing = pending.filter(({ question }) => definitionsOf(question));
  const [first, last] = [seeing[0], seeing.at(-1)];
  if (!first || !last || !knowledge.mayAlter(last.question, last.key) || readsFilesFirst(last.question))
    return NO_POISON;
  const open = [...uncertain.slice(0, last.uncertainCount), ...macrosBetween(first.question, last.question)];
  if (open.length === 0) return NO_POISON;
  const command = last.question.args.words.map((word) => word.replace(/^-[DU]/, ''));
  const named = namesIn(
    [...command, ...new Set(seeing.flatMap(({ question }) => visibleTexts(question)))].join(' '),
  );
  const isMentioned = (name: string): boolean =>
    named.has(name) || knowledge.mentionedMacros.has(name) || !!knowledge.glance?.defines(name);
  const audited = audits ? open.filter((name) => isMentioned(name) && !knowledge.readMacros.has(name)) : [];
  return new PoisonedMacros(
    new Set([...open.filter((name) => !isMentioned(name)), ...audited]),
    new Set(audited),
  );
}
