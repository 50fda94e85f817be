// The flags that link statically.
import { EMPTY_PROGRAM, undefinedSymbolSnippet } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Outcome } from '../model/index.js';
import { bare } from './session.js';
import type { Session, Surroundings } from './session.js';

export async function staticFlags(session: Session, { at }: Surroundings): Promise<readonly string[]> {
  if (session.settings.staticFlags) return session.settings.staticFlags;
  const { passed } = await session.ask(
    session.question(EMPTY_PROGRAM, { ...bare(at), flags: ['-static'] }, { optional: true }),
    'whether -static links',
  );
  return passed ? ['-static'] : [];
}

/**
 * The flags that make an undefined symbol fail a link. Some linkers leave such symbols to run time, and there symbol
 * tests have to link statically.
 * @param batch The batch label of the probe that asks, so that this check can share its link.
 */
export async function strictLinkFlags(
  session: Session,
  around: Surroundings,
  batch: string | undefined,
): Promise<readonly string[]> {
  if (session.state.strictLinkFlags) return session.state.strictLinkFlags;
  const linkUndefined = (flags: readonly string[]): Promise<Outcome> => {
    const where = { ...around, flags: [...around.flags, ...flags] };
    const question = session.question(undefinedSymbolSnippet, where, {
      usually: 'unlinked',
      mustFail: true,
      batch,
    });
    return session.ask(question, 'whether an undefined symbol links');
  };
  const { passed, unlinked } = await linkUndefined([]);
  // This statement's flags or headers kept it from the linker, so the next statement has to ask again.
  if (!passed && !unlinked) return [];
  const flags = passed ? await staticFlags(session, around) : [];
  if (passed && (await linkUndefined(flags)).passed) {
    const compiler = session.state.commonArgs.words.join(' ');
    throw IffeError.at(
      around.at,
      `${compiler} links a call to a function that does not exist, so it cannot test for symbols; see --static`,
    );
  }
  return (session.state.strictLinkFlags = flags);
}
