// What `$name` and the names of an expression stand for.
import { fillSlots, slotNames, TARGET_VARIABLES } from '../../plan/index.js';
import type { Session } from './session.js';
import { learnTarget } from './target.js';

/** A variable of the shell blocks, an earlier answer, or a variable of the environment. */
export async function variableOf(session: Session, name: string): Promise<string | undefined> {
  const { state, world } = session;
  if (Object.hasOwn(TARGET_VARIABLES, name)) await learnTarget(session, name);
  const inShell = await world.shellVariable(name);
  if (inShell !== undefined) return inShell ?? undefined;
  return state.variables.get(name) ?? world.environment(name);
}

/** The value that the user or the file has given a variable. A probe's answer of the same name does not count. */
export async function givenValue(session: Session, name: string): Promise<string | undefined> {
  const { state, world } = session;
  const isAnswer = state.variables.get(name) !== undefined && !state.done.get(`text ${name}`);
  return isAnswer ? world.environment(name) : variableOf(session, name);
}

/** Fills the `$name` slots of words. */
export async function expand(
  session: Session,
  words: readonly string[],
  whenUnset: 'drop' | 'keep',
): Promise<string[]> {
  const values = new Map<string, string | undefined>();
  for (const name of words.flatMap(slotNames)) values.set(name, await variableOf(session, name));
  return words.map((word) =>
    fillSlots(word, values, whenUnset, (name) => session.state.lists.get(name)?.words),
  );
}
