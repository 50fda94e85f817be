// The variables that a project's templates have with no statement, as they would under Autoconf.
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { FIXED_VARIABLES, USUAL_TOOLS } from '../../plan/index.js';
import type { TemplateVariables } from '../model/index.js';
import { findProgram, findTool, listOf } from '../session/index.js';
import type { Session } from '../session/index.js';
import { buildMachine } from './compiler-choice.js';
import { directoriesAsGiven } from './project.js';

/** The paths to the source and build directories, from the directory of a template's output. */
function placesFrom(output: string, cwd: string, source: string): Record<string, string> {
  const here = relative(cwd, resolve(cwd, dirname(output)));
  const up = relative(join(cwd, here), cwd);
  const top = isAbsolute(source) ? source : join(up, source);
  return {
    srcdir: source === '.' ? '.' : join(top, here),
    top_srcdir: top,
    builddir: '.',
    top_builddir: up || '.',
    top_build_prefix: up && `${up}/`,
    abs_srcdir: resolve(cwd, source, here),
    abs_top_srcdir: resolve(cwd, source),
    abs_builddir: join(cwd, here),
    abs_top_builddir: cwd,
  };
}

function toolsOf(session: Session, source: string): Record<string, string> {
  const { world, state } = session;
  const found = Object.entries(USUAL_TOOLS).map(
    ([name, [word, otherwise]]) => [name, findTool(session, [word])?.name ?? otherwise] as const,
  );
  const tools = {
    ...FIXED_VARIABLES,
    ...Object.fromEntries(found),
    CPP: `${state.compiler} -E`,
    INSTALL: `${findProgram(session, ['install'])?.name ?? resolve(world.cwd, source, 'install-sh')} -c`,
  };
  // The user's login shell is no choice for a Makefile's.
  const chosen = (name: string): string | undefined =>
    name === 'SHELL' ? undefined : world.environment(name);
  return Object.fromEntries(Object.entries(tools).map(([name, value]) => [name, chosen(name) || value]));
}

/**
 * The variables for a project's templates, or undefined without `project`.
 * @param isMentioned Whether a template has this name. `build` costs a start of the compiler, so it is found only if
 * needed.
 */
export async function usualVariables(
  session: Session,
  isMentioned: (name: string) => boolean,
): Promise<TemplateVariables | undefined> {
  const { state, world } = session;
  if (!state.project) return undefined;
  const source = state.project.sourceDirectory;
  const [host_alias = '', build_alias = ''] = ['host_alias', 'build_alias'].map((name) =>
    world.environment(name),
  );
  const build =
    isMentioned('build') || (isMentioned('host') && !host_alias) ? await buildMachine(session) : '';
  const EXEEXT = /^(?:windows|cygwin)$/.test(state.variables.get('IFFE_OS') ?? '') ? '.exe' : '';
  const defaults = {
    ...toolsOf(session, source),
    build,
    host: host_alias || build,
    host_alias,
    build_alias,
    EXEEXT,
  };
  const { CFLAGS, CPPFLAGS, LDFLAGS, LIBS } = state.userFlags;
  const kept = (name: string): readonly string[] => listOf(session, name);
  return (input, output) => ({
    defaults: { ...defaults, configure_input: `${output}.  Generated from ${basename(input)} by configure.` },
    places: { ...Object.fromEntries(directoriesAsGiven(session)), ...placesFrom(output, world.cwd, source) },
    flags: {
      CFLAGS: [CFLAGS ?? '', kept('IFFE_CFLAGS')],
      CPPFLAGS: [CPPFLAGS ?? ''],
      LDFLAGS: [LDFLAGS ?? '', kept('IFFE_LDFLAGS')],
      LIBS: [kept('IFFE_LIBS'), LIBS ?? ''],
      LIBOBJS: [kept('IFFE_MISSING').map((name) => `${name}.o`)],
    },
  });
}
