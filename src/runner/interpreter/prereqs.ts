// Checks the headers that a statement needs, and starts the output header that gets their answers.
import { headerMacro } from '../../plan/index.js';
import type { Attempt } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import { bare, checkTypesHeader, findFiles } from '../session/index.js';
import type { Session, Surroundings } from '../session/index.js';

/** Starts the header if it has a name by now, and writes the answers of prereqs that wait for it. */
export async function openHeader(session: Session, at: Place): Promise<void> {
  await checkTypesHeader(session, bare(at));
  session.world.header.begin({ by: 'step', operand: '-', subject: '-', stem: '__' }, session.settings);
}

/** The files of a group that exist, and the headers that its probes include. */
export async function findPrereqHeaders(
  session: Session,
  attempt: Attempt,
  start: Surroundings,
  test: string,
): Promise<{ files: string[]; headers: string[] }> {
  await checkTypesHeader(session, start);
  const files = await findFiles(session, attempt.files, start, test);
  const headers = [...session.state.scope.headers, ...files.filter((file) => file.endsWith('.h'))];
  for (const header of headers) session.shareMacro(session.nameOf(headerMacro(header)), '1');
  return { files, headers };
}
