// Fills the `$name` slots of a statement, now that their values are known.
import { hasSlot, isBareSlot, isWholeSlot, slotNames, sortPrereqs } from '../../plan/index.js';
import type { Attempt, DeferredStep, TestStep } from '../../plan/index.js';
import type { Session } from '../session/index.js';
import type { Place } from '../../source/index.js';
import { expand, variableOf } from '../session/index.js';

/** The words of a variable's value. As in a file, quotes keep a flag in one word, and stay only in a `-D` value. */
function splitValue(value: string): string[] {
  const words = value.match(/-(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^ \t\r\n])*|[^ \t\r\n]+/g) ?? [];
  return words.map((word) =>
    /^-(?!(?:Wp,-)?D)/.test(word) ? word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2') : word,
  );
}

/** The words of the list that a word such as `$LIST` stands for, unless a variable has that name. */
async function listNamedBy(session: Session, word: string): Promise<readonly string[] | undefined> {
  const [name = ''] = isBareSlot(word) ? slotNames(word) : [];
  const list = session.state.lists.get(name);
  return list && (await variableOf(session, name)) === undefined ? list.words : undefined;
}

/** Fills words, and splits the value of each that `isSplit` picks. */
async function fillWords(
  session: Session,
  words: readonly string[],
  isSplit: (word: string) => boolean,
  whenUnset: 'drop' | 'keep',
): Promise<string[]> {
  const filled: (readonly string[])[] = [];
  for (const word of words) {
    const [text = ''] = await expand(session, [word], isSplit(word) ? whenUnset : 'keep');
    filled.push((await listNamedBy(session, word)) ?? (isSplit(word) ? splitValue(text) : [text]));
  }
  return filled.flat().filter((word) => word !== '');
}

/** A slot may hold several prereqs. An unset one stays as written, so that `-Wl,-rpath,$ORIGIN` survives. */
export const expandPrereqs = (session: Session, words: readonly string[]): Promise<string[]> =>
  fillWords(session, words, isBareSlot, 'keep');

/** Fills words, and splits the value of each that is a whole slot. If such a slot is unset, the word is dropped. */
export const expandWords = (session: Session, words: readonly string[]): Promise<string[]> =>
  fillWords(session, words, isWholeSlot, 'drop');

/** The words as one text, in which each value stays as it is. */
export async function expandText(session: Session, words: readonly string[]): Promise<string> {
  const texts: string[] = [];
  for (const word of words)
    texts.push(...(await expand(session, [word], isWholeSlot(word) ? 'drop' : 'keep')));
  return texts.filter((text) => text !== '').join(' ');
}

/** A slot that is part of a word stays as written if its name is not set. */
export async function warnOfUnsetNames(session: Session, at: Place, words: readonly string[]): Promise<void> {
  const partial = words
    .filter((word) => !isBareSlot(word))
    .map((word) => word.replace(/\$\{\w+:?-[^{}]*\}/g, ' '));
  for (const name of partial.flatMap(slotNames)) {
    if (
      name !== 'ORIGIN' &&
      !session.state.lists.get(name) &&
      (await variableOf(session, name)) === undefined
    )
      session.world.narrator.warn(
        at,
        `$${name} is not set, so it stays as written; write \${${name}-} for nothing`,
      );
  }
}

export async function fillDeferred(
  session: Session,
  { request, at, planned }: DeferredStep,
): Promise<TestStep> {
  if (planned?.slottedAttempts) {
    const attempts: Attempt[] = [];
    for (const words of planned.slottedAttempts)
      attempts.push(sortPrereqs(await expandPrereqs(session, words)));
    return { ...planned, attempts };
  }
  const takesPaths = request.tests.some((test) => /^(?:run|pth|val)$/.test(test));
  const list = async (words: readonly string[], separators: RegExp | undefined): Promise<string[]> => {
    const filled = await expand(session, words, 'drop');
    const split = (word: string, index: number): string[] =>
      separators && hasSlot(words[index] ?? '') ? word.split(separators) : [word];
    return filled.flatMap(split).filter((word) => word !== '');
  };
  const groups: string[][] = [];
  for (const group of request.groups) groups.push(await expandPrereqs(session, group));
  const takesFlags = !request.source && /^(?:(?:ld)?flag|tool)$/.test(request.tests.join());
  const operands = await (takesFlags
    ? expandWords(session, request.operands)
    : list(request.operands, takesPaths ? undefined : /[\s,]+/));
  const filled = {
    tests: await list(request.tests, /[\s,]+/),
    operands,
    prereqs: await expandPrereqs(session, request.prereqs),
    groups,
  };
  const warnings = operands.length === 0 ? [`${request.operands.join()} is empty, so nothing is tested`] : [];
  return session.world.planTest({ ...request, ...filled }, at, warnings);
}
