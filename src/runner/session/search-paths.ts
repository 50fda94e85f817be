// Where the compiler and the loader look for packages.
import { groupFlags } from '../../plan/index.js';
import { exists } from '../model/index.js';
import type { Session } from './session.js';

const LOADER_PATHS = ['LD_LIBRARY_PATH', 'DYLD_LIBRARY_PATH', 'LIBPATH', 'SHLIB_PATH'];

/** Lets test programs load the shared libraries of a directory. */
function addLoaderDirectory({ world, settings }: Session, directory: string): void {
  if (settings.launcher[0] === 'crossexec') return;
  for (const name of LOADER_PATHS) {
    const earlier = world.environment(name);
    world.setEnvironment(name, earlier ? `${earlier}:${directory}` : directory);
  }
}

/** Lets test programs load the shared libraries of each `-L` directory among the flags. */
export function addLoaderDirectories(session: Session, flags: readonly string[]): void {
  for (const flag of groupFlags(flags).map((words) => words.join('')))
    if (flag.startsWith('-L')) addLoaderDirectory(session, flag.slice(2));
}

/** Each root of `$PACKAGE_PATH` adds its `include` and `lib`. */
export function addPackageRoots(session: Session): void {
  const { world } = session;
  const roots = (world.environment('PACKAGE_PATH') ?? '').split(':').filter((root) => root !== '');
  const flagFor = (option: string, directory: string): string[] =>
    exists(world.cwd, directory) ? [option + directory] : [];
  const packageFlags = roots.flatMap((root) => [
    ...flagFor('-I', `${root}/include`),
    ...flagFor('-L', `${root}/lib`),
  ]);
  session.settings = { ...session.settings, packageFlags };
  addLoaderDirectories(session, packageFlags);
}
