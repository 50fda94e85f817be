// Programs on PATH, for the machine that the build's own programs will run on.
import { resolve } from 'node:path';
import { isExecutableFile } from '../model/index.js';
import type { Session } from './session.js';

/** The first of some programs that a shell would find, and where. */
export function findProgram(
  { world }: Session,
  names: readonly string[],
): { name: string; path: string } | undefined {
  const directories = (world.environment('PATH') ?? '').split(':');
  for (const name of names) {
    const paths = name.includes('/') ? [name] : directories.map((directory) => `${directory || '.'}/${name}`);
    const path = paths.find((each) => isExecutableFile(resolve(world.cwd, each)));
    if (path !== undefined) return { name, path };
  }
  return undefined;
}

/** The names with the prefix of `$host_alias`, if that is set. */
export function forHost({ world }: Session, names: readonly string[]): string[] {
  const host = world.environment('host_alias');
  return host ? names.filter((name) => !name.includes('/')).map((name) => `${host}-${name}`) : [];
}

/**
 * The first of some tools on PATH. Every name is tried with the prefix of `$host_alias` before any is tried without.
 */
export const findTool = (session: Session, names: readonly string[]): ReturnType<typeof findProgram> =>
  findProgram(session, [...forHost(session, names), ...names]);
