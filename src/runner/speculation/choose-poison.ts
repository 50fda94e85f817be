// Chooses the macros to poison in a job's sources: the earlier answers that are not known yet, and those by which
// the job's questions differ. A macro that the sources are known to mention cannot be poisoned, since the build
// would only fail. It keeps its guessed value, and the outcome is then used only if that guess was right. Or,
// if a header merely defines it again, it is left out with no poison, and batches/unused-macros.ts shows that nothing
// reads it.
import { definitionsOf } from '../model/index.js';
import type { Question } from '../model/index.js';
import { holdsOnlyMacros } from './batches/unused-macros.js';
import { groupBy } from './grouping.js';
import type { PendingProbe } from './job.js';
import type { Knowledge } from './knowledge.js';
import { namesIn, NO_POISON, PoisonedMacros } from './poisoned-macros.js';

/** Whether a flag such as `-include` may put text ahead of the poison, where it could read a macro unnoticed. */
export const readsFilesFirst = ({ args }: Question): boolean =>
  args.words.some((word) =>
    /^(?:@|--?(?:include|imacros)|-Wp,(?!-[DU]_FORTIFY_SOURCE)|-Xpreprocessor|-Xclang|-fpreprocessed)/.test(
      word,
    ),
  );

/** The parts of a question's source that could name an answer's macro, not counting the headers that they include. */
const visibleTexts = ({ context, isUsers, body }: Question): string[] => [
  ...context.filter((part) => typeof part === 'string'),
  isUsers ? body : '',
];

/**
 * The macros that are defined for `last` and not for `first`. Unless they are poisoned, the two cannot share a file.
 */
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
 * @param uncertain The macros whose answers the dry run had to guess, in order.
 * @param checksUnused Also leave out the macros that are mentioned, and have batches/unused-macros.ts check them.
 */
export function choosePoison(
  pending: readonly PendingProbe[],
  uncertain: readonly string[],
  knowledge: Knowledge,
  checksUnused = false,
): PoisonedMacros {
  const withDefinitions = pending.filter(({ question }) => definitionsOf(question));
  // The probes of a job are in the run's order and have one command, so the last has every macro that any has.
  const [first, last] = [withDefinitions[0], withDefinitions.at(-1)];
  if (!first || !last || !knowledge.mayPoison(last.question, last.key) || readsFilesFirst(last.question))
    return NO_POISON;
  const candidates = [
    ...uncertain.slice(0, last.uncertainCount),
    ...macrosBetween(first.question, last.question),
  ];
  if (candidates.length === 0) return NO_POISON;
  const command = last.question.args.words.map((word) => word.replace(/^-[DU]/, ''));
  const named = namesIn(
    [...command, ...new Set(withDefinitions.flatMap(({ question }) => visibleTexts(question)))].join(' '),
  );
  const isMentioned = (name: string): boolean => named.has(name) || knowledge.mentionedMacros.has(name);
  const mustBeUnused = checksUnused
    ? candidates.filter((name) => isMentioned(name) && !knowledge.readMacros.has(name))
    : [];
  return new PoisonedMacros(
    new Set([...candidates.filter((name) => !isMentioned(name)), ...mustBeUnused]),
    new Set(mustBeUnused),
  );
}

/** Groups the probes that have the same definitions once the poisoned macros are left out. */
export const byDefinitions = (pending: readonly PendingProbe[], poison: PoisonedMacros): PendingProbe[][] =>
  groupBy(pending, ({ question }) => poison.view(definitionsOf(question)));

/** Like `choosePoison`, but it takes on the check for unused macros if that lets the probes share two files fewer. */
export function chooseBatchPoison(
  pending: readonly PendingProbe[],
  uncertain: readonly string[],
  knowledge: Knowledge,
): PoisonedMacros {
  const last = pending.at(-1)?.question;
  const plain = choosePoison(pending, uncertain, knowledge);
  const files = byDefinitions(pending, plain).length;
  // The check costs a start, so it has to save more than one.
  if (!last || files <= 2 || !holdsOnlyMacros(definitionsOf(last))) return plain;
  const checked = choosePoison(pending, uncertain, knowledge, true);
  return byDefinitions(pending, checked).length < files - 1 ? checked : plain;
}
