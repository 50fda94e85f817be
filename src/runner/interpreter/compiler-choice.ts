// Which compiler is probed, and the user's flags for it.
import { COMPILERS, FLAG_VARIABLES } from '../../plan/index.js';
import type { FlagVariable } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { shellWords, splitAssignments, splitCommand, withSetting } from '../model/index.js';
import { addLoaderDirectories, findProgram, forHost } from '../session/index.js';
import type { Session } from '../session/index.js';

/**
 * Replaces each `@file` with its words, so that each flag goes only to the stages that take it. If the file is
 * absent, the compiler reports that.
 */
function expandResponseFiles({ world }: Session, words: readonly string[]): string[] {
  return words.flatMap((word) => {
    const text = word.startsWith('@') ? world.readFile(word.slice(1)) : undefined;
    return text === undefined ? word : shellWords(text);
  });
}

/** @param flags The flags of `ref` statements so far, which stay. */
export function chooseCompiler(
  session: Session,
  command: string,
  at: Place,
  flags: readonly string[] = [],
): void {
  const settings = withSetting(session.settings, { option: 'cc', value: command });
  if (settings.cc.length === 0) throw IffeError.at(at, `cc: '${command}' names no compiler`);
  session.settings = { ...settings, cc: [...expandResponseFiles(session, settings.cc), ...flags] };
  session.state.compiler = command;
  if (session.state.project) session.setText('CC', command);
  for (const assignment of splitAssignments(command).assignments) {
    const cut = assignment.indexOf('=');
    session.world.setEnvironment(assignment.slice(0, cut), assignment.slice(cut + 1));
  }
}

/** Chooses a compiler unless `--cc` or `set cc` has. */
export function offerCompiler(session: Session, command: string, at: Place): void {
  const { state, settings } = session;
  const flags = settings.cc.slice(splitAssignments(state.compiler ?? 'cc').words.length);
  if (!state.done.get('cc')) chooseCompiler(session, command, at, flags);
}

/** Gives CFLAGS and its like to the probes. They are split and placed in the command as in a recipe of make's. */
export function setUserFlags(session: Session, texts: Partial<Record<FlagVariable, string>>): void {
  const userFlags = (session.state.userFlags = { ...session.state.userFlags, ...texts });
  const wordsOf = (name: FlagVariable): string[] =>
    expandResponseFiles(session, shellWords(userFlags[name] ?? ''));
  const [link, libraries] = [wordsOf('LDFLAGS'), wordsOf('LIBS')];
  const compile = [...wordsOf('CFLAGS'), ...wordsOf('CPPFLAGS')];
  session.settings = { ...session.settings, inherited: { macros: [], compile, link, libraries } };
  addLoaderDirectories(session, [...('LDFLAGS' in texts ? link : []), ...('LIBS' in texts ? libraries : [])]);
}

export function inheritEnvironment(session: Session, at: Place): void {
  const { world } = session;
  if (!session.firstTime('env')) return;
  const compiler = world.environment('CC')?.trim();
  if (compiler) offerCompiler(session, compiler, at);
  const set = FLAG_VARIABLES.filter((name) => world.environment(name) !== undefined);
  setUserFlags(session, Object.fromEntries(set.map((name) => [name, world.environment(name)])));
}

/** `$build_alias`, or else what the build machine's own compiler calls it. */
export async function buildMachine(session: Session): Promise<string> {
  const { world, state } = session;
  const native =
    world.environment('CC_FOR_BUILD') || findProgram(session, COMPILERS.plain)?.name || state.compiler;
  const alias = world.environment('build_alias');
  if (alias || !native) return alias || 'unknown';
  const { status, output } = await world.query([...splitCommand(native), '-dumpmachine']);
  return (status === 0 && output.trim()) || 'unknown';
}

/** Compilers differ on whether they name a machine's vendor. */
const withoutVendor = (machine: string): string => machine.replace(/-(?:pc|unknown)-/, '-');

/** The compiler of a project whose user has named none. A build for another machine never takes the native one. */
export async function findCompiler(session: Session, at: Place): Promise<string> {
  const host = session.world.environment('host_alias');
  const prefixed = forHost(session, COMPILERS.prefixed);
  const found = findProgram(session, prefixed);
  if (host && !found && withoutVendor(host) !== withoutVendor(await buildMachine(session)))
    throw IffeError.at(
      at,
      `no compiler for ${host} is on PATH (${prefixed.join(', ')}); install one, or name it in CC`,
    );
  return (found ?? findProgram(session, COMPILERS.plain))?.name ?? 'cc';
}
