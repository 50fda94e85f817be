// Fills the `$name` slots of a statement, now that their values are known.
import { hasSlot, sortPrereqs } from '../../plan/index.js';
import type { Attempt, DeferredStep, TestStep } from '../../plan/index.js';
import type { Session } from '../session/index.js';
import { expand } from '../session/index.js';

export const isBareSlot = (word = ''): boolean => /^\$\{?\w+\}?$/.test(word);

/** The words of a variable's value. As in a file, quotes keep a flag in one word, and stay only in a `-D` value. */
function splitValue(value: string): string[] {
  const words = value.match(/-(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^ \t\r\n])*|[^ \t\r\n]+/g) ?? [];
  return words.map((word) =>
    /^-(?!(?:Wp,-)?D)/.test(word) ? word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2') : word,
  );
}

/** A slot may hold several prereqs. An unset one stays as written, so that `-Wl,-rpath,$ORIGIN` survives. */
export async function expandPrereqs(session: Session, words: readonly string[]): Promise<string[]> {
  const filled = await expand(session, words, 'keep');
  return filled
    .flatMap((word, index) => (isBareSlot(words[index]) ? splitValue(word) : word))
    .filter((word) => word !== '');
}

/** The same, but a word that is only an unset slot is no word. */
export async function expandWords(session: Session, words: readonly string[]): Promise<string[]> {
  const filled: string[] = [];
  for (const word of words) {
    const isWhole = isBareSlot(word) || /^\$\{\w+:?-[^{}]*\}$/.test(word);
    const [text = ''] = await expand(session, [word], isWhole ? 'drop' : 'keep');
    filled.push(...(isWhole ? splitValue(text) : [text]));
  }
  return filled.filter((word) => word !== '');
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
  const takesFlags = !request.source && /^(?:ld)?flag$/.test(request.tests.join());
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
