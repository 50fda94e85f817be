// What `use` keeps for later probes, and the lists that a build is given.
import { groupFlags, libraryMacro, prereqKind, withoutDoubledInputs } from '../../plan/index.js';
import { WordList } from '../model/index.js';
import type { Additions } from '../model/index.js';
import { absentPrereqLines, definedLines } from './answer-lines.js';
import { newFlags, newLibraries } from './repeats.js';
import { addLoaderDirectories } from './search-paths.js';
import type { Session } from './session.js';

export const listOf = ({ state }: Session, name: string): readonly string[] =>
  state.lists.get(name)?.words ?? [];

function setList(session: Session, name: string, list: WordList): void {
  session.state.lists.set(name, list);
  session.world.publish(name, list);
}

export function addToList(session: Session, name: string, words: readonly string[]): void {
  setList(session, name, session.state.lists.get(name)?.with(words) ?? new WordList(words));
}

/** Sets one of a package's own lists, unless the file has a list of that name. */
export function setPackageList(session: Session, name: string, words: readonly string[]): void {
  if (!session.state.done.get(`own list ${name}`)) setList(session, name, new WordList(words, true));
}

export function keep(session: Session, additions: Additions): void {
  const { kept, inherited } = session.settings;
  const macros = newFlags(kept.macros, additions.macros);
  const compile = newFlags(kept.compile, additions.compile);
  const link = newFlags(kept.link, additions.link);
  const libraries = newLibraries(
    kept.libraries,
    withoutDoubledInputs(additions.libraries, inherited.libraries),
  );
  if (macros.length + compile.length + link.length + libraries.length === 0) return;
  session.settings = {
    ...session.settings,
    kept: {
      macros: [...kept.macros, ...macros],
      compile: [...kept.compile, ...compile],
      link: [...kept.link, ...link],
      libraries: [...libraries, ...kept.libraries],
    },
  };
  addToList(session, 'IFFE_CFLAGS', compile);
  addToList(session, 'IFFE_LDFLAGS', link);
  setList(session, 'IFFE_LIBS', new WordList([...libraries, ...listOf(session, 'IFFE_LIBS')]));
  addLoaderDirectories(session, link);
}

/** Under `use`, a library's macro says that the build links it, and not merely that it exists. */
export function defineLibraries(session: Session, words: readonly string[], areKept: boolean): void {
  const { world, state, settings } = session;
  const libraries = groupFlags(words).map((library) => library.join(''));
  for (const library of libraries.filter((word) => prereqKind(word) === 'libraries')) {
    const macro = session.nameOf(libraryMacro(library));
    const earlier = state.variables.get(macro);
    if (areKept) session.shareMacro(macro, '1');
    if (areKept ? earlier === '1' : earlier !== undefined) continue;
    session.setAnswer(macro, areKept);
    if (areKept) world.header.answer(definedLines(macro, '1', `${library} is a library`), settings);
    // An unused library is never defined as 0, which would clash with the 1 of a later statement that keeps it.
    else if (settings.undef || settings.config)
      world.header.answer(absentPrereqLines(macro, `${library} is not used`, settings), settings);
  }
}
