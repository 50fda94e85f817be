// The flags that link statically.
import { EMPTY_PROGRAM, undefinedSymbolSnippet } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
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
  const linksAnything = async (flags: readonly string[]): Promise<boolean> => {
    const where = { ...around, flags: [...around.flags, ...flags] };
    return (
      await session.ask(
        session.question(undefinedSymbolSnippet, where, { usually: 'unlinked', mustFail: true, batch }),
        'whether an undefined symbol links',
      )
    ).passed;
  };
  let flags: readonly string[] = [];
  if (await linksAnything(flags)) {
    flags = await staticFlags(session, around);
    if (await linksAnything(flags)) {
      const compiler = session.state.commonArgs.words.join(' ');
      throw IffeError.at(
        around.at,
        `${compiler} links a call to a function that does not exist, so it cannot test for symbols; see --static`,
      );
    }
  }
  return (session.state.strictLinkFlags = flags);
}
