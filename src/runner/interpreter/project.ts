// The steps that set up a configure step and its variables: project, default, str and mkdir.
import { isAbsolute, resolve } from 'node:path';
import { cString, DIRECTORIES, isFlagVariable, UNIT_SNIPPET } from '../../plan/index.js';
import type { SimpleStep } from '../../plan/index.js';
import { describeError, IffeError, systemErrorCode } from '../../source/index.js';
import { bare, givenValue, stringLines } from '../session/index.js';
import type { Session } from '../session/index.js';
import { findCompiler, offerCompiler, setUserFlags } from './compiler-choice.js';
import { expandText, expandWords, warnOfUnsetNames } from './deferred.js';

type StepOf<Kind> = Extract<SimpleStep, { kind: Kind }>;

/** Each directory as the user, the file or Autoconf gives it, which may name others. */
export function directoriesAsGiven({ world, state }: Session): Map<string, string> {
  const given = (name: string): string | undefined =>
    world.environment(name) ?? state.project?.directories[name];
  return new Map(
    Object.entries(DIRECTORIES).map(([name, [value]]) => [
      name,
      (given(name) ?? value).replace(/(?<=.)\/+$/, ''),
    ]),
  );
}

/** No default is more than four names away from a path, so more rounds could only go in a circle. */
const MOST_ROUNDS = 8;

function expandDirectory(value: string, values: ReadonlyMap<string, string>): string {
  for (let round = 0; round < MOST_ROUNDS; round++)
    value = value.replace(
      /\$(?:\{(\w+)\}|\((\w+)\)|(\w+))/g,
      (written, a?: string, b?: string, c?: string) => values.get(a ?? b ?? c ?? '') ?? written,
    );
  return value;
}

function setDirectories(session: Session): void {
  const directories = directoriesAsGiven(session);
  const values = new Map([
    ...directories,
    ['PACKAGE_TARNAME', session.state.variables.get('PACKAGE_TARNAME') ?? ''],
  ]);
  for (const [name, value] of directories) session.setText(name, expandDirectory(value, values));
}

export async function startProject(session: Session, step: StepOf<'project'>): Promise<void> {
  const { state, world, settings } = session;
  const { at, strings, header = 'config.h' } = step;
  const sourceDirectory = world.isWorkingDirectory(step.sourceDirectory) ? '.' : step.sourceDirectory;
  state.project = { sourceDirectory, directories: {} };
  session.settings = { ...settings, isProject: true };
  const hasHeaderTemplate = settings.templates.some((template) => /\.h(?:\.in)?$/.test(template));
  world.header.choose(step.isHeaderNamed || !hasHeaderTemplate ? header : '', 'statement');
  for (const [name, text] of Object.entries(strings)) {
    session.setText(name, text);
    world.header.hold(stringLines(name, text));
  }
  setDirectories(session);
  session.setText('srcdir', sourceDirectory);
  const isChosenLater =
    step.choosesCompiler === 'cc' || (step.choosesCompiler === 'env' && world.environment('CC'));
  if (state.compiler !== undefined) session.setText('CC', state.compiler);
  else if (!isChosenLater) offerCompiler(session, await findCompiler(session, at), at);
}

/** Gives CFLAGS its implied default, if the user has set none and the compiler takes those flags. */
async function implyFlags(session: Session, { at, words }: StepOf<'default'>): Promise<void> {
  if (session.world.environment('CFLAGS') !== undefined) return;
  const question = session.question(UNIT_SNIPPET, bare(at), { trial: words, optional: true });
  if ((await session.ask(question, 'the default of CFLAGS')).passed)
    setUserFlags(session, { CFLAGS: words.join(' ') });
}

export async function applyDefault(session: Session, step: StepOf<'default'>): Promise<void> {
  const { at, name, words } = step;
  if (step.isImplied) return implyFlags(session, step);
  const { state, world } = session;
  // A project's compiler and directories have values already, which are no choice of the user's.
  const isPreset = name === 'CC' || Object.hasOwn(DIRECTORIES, name);
  const given = isPreset ? world.environment(name) : await givenValue(session, name);
  if (given === undefined) await warnOfUnsetNames(session, at, words);
  const value = given ?? (await expandText(session, words));
  if (name === 'CC') {
    if (value && (given || !world.environment('host_alias'))) offerCompiler(session, value, at);
    return session.setText(name, state.compiler ?? 'cc');
  }
  if (isPreset && state.project) {
    state.project = { ...state.project, directories: { ...state.project.directories, [name]: value } };
    return setDirectories(session);
  }
  session.setText(name, value);
  if (isFlagVariable(name)) setUserFlags(session, { [name]: value });
  // pkg-config reads these from its environment.
  if (given === undefined && name.startsWith('PKG_CONFIG_')) session.world.setEnvironment(name, value);
}

export async function defineString(session: Session, { at, name, words }: StepOf<'string'>): Promise<void> {
  await warnOfUnsetNames(session, at, words);
  const text = await expandText(session, words);
  session.setText(name, text);
  session.shareMacro(name, cString(text));
  session.world.header.answer(stringLines(name, text), session.settings);
}

export async function makeDirectories(session: Session, { at, directories }: StepOf<'mkdir'>): Promise<void> {
  const { world, state } = session;
  for (const directory of await expandWords(session, directories)) {
    const isInTree = state.project && !isAbsolute(directory) && !directory.split('/').includes('..');
    try {
      world.makeDirectory(
        directory,
        isInTree ? resolve(world.cwd, state.project?.sourceDirectory ?? '.', directory) : undefined,
      );
    } catch (error) {
      if (systemErrorCode(error) === undefined) throw error;
      throw IffeError.at(at, `mkdir: cannot make ${directory}: ${describeError(error)}`);
    }
  }
}
