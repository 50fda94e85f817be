// Fills the `$name` slots of a statement, now that their values are known.
import { hasSlot } from '../../plan/index.js';
import type { DeferredStep, TestStep } from '../../plan/index.js';
import type { Session } from '../session/index.js';

/** A slot may hold several prereqs. An unset one stays as written, so that `-Wl,-rpath,$ORIGIN` survives. */
export async function expandPrereqs(session: Session, words: readonly string[]): Promise<string[]> {
  const filled = await session.expand(words, 'keep');
  return filled
    .flatMap((word, index) => (/^\$\{?\w+\}?$/.test(words[index] ?? '') ? word.split(/\s+/) : word))
    .filter((word) => word !== '');
}

export async function fillDeferred(session: Session, { request, at }: DeferredStep): Promise<TestStep> {
  const takesPaths = request.tests.some((test) => /^(?:run|pth|val)$/.test(test));
  const list = async (words: readonly string[], separators: RegExp | undefined): Promise<string[]> => {
    const filled = await session.expand(words, 'drop');
    const split = (word: string, index: number): string[] =>
      separators && hasSlot(words[index] ?? '') ? word.split(separators) : [word];
    return filled.flatMap(split).filter((word) => word !== '');
  };
  const groups: string[][] = [];
  for (const group of request.groups) groups.push(await expandPrereqs(session, group));
  const operands = await list(request.operands, takesPaths ? undefined : /[\s,]+/);
  const filled = {
    tests: await list(request.tests, /[\s,]+/),
    operands,
    prereqs: await expandPrereqs(session, request.prereqs),
    groups,
  };
  const warnings = operands.length === 0 ? [`${request.operands.join()} is empty, so nothing is tested`] : [];
  return session.world.planTest({ ...request, ...filled }, at, warnings);
}
