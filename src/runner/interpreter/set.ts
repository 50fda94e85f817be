// Applies an option, with the effects that some have beyond the settings.
import { DEFAULT_STDIO, options } from '../../plan/index.js';
import type { Setting } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import { shellWords, splitAssignments, switchKey, withSetting } from '../model/index.js';
import { addLoaderDirectories, bare, checkTypesHeader, Table } from '../session/index.js';
import type { Session } from '../session/index.js';

/** The flags in a response file have their stages like any others. One that is not there is the compiler's to report. */
export function expandResponseFiles({ world }: Session, words: readonly string[]): string[] {
  return words.flatMap((word) => {
    const text = word.startsWith('@') ? world.readFile(word.slice(1)) : undefined;
    return text === undefined ? word : shellWords(text);
  });
}

/** Includes each header that exists, from the first `-` group that has any. */
async function stdioText(session: Session, value: string, at: Place): Promise<string> {
  let text = '';
  for (const header of value.split(' ').filter((word) => word !== '')) {
    if (header === '-' && text) break;
    if (header === '-') continue;
    const body = `#include "${header}"\n`;
    const { passed } = await session.ask(
      session.question({ stage: 'preprocess', context: [], body }, bare(at)),
      header,
    );
    if (passed) text += header === 'stdio.h' ? DEFAULT_STDIO : body;
  }
  if (value && !text)
    session.world.narrator.warn(
      at,
      `stdio: ${value} does not preprocess, so probes get no standard I/O header`,
    );
  return text;
}

async function chooseOutput(
  session: Session,
  { option, value }: Setting,
  at: Place,
  fromOption: boolean,
): Promise<void> {
  if (!session.world.header.choose(value, fromOption ? 'option' : 'statement')) return;
  session.state.scope = session.state.emptyScope;
  session.state.macros = new Table();
  if (option !== 'out') return;
  await checkTypesHeader(session, bare(at));
  session.world.header.begin({ by: 'other', operand: value, subject: value, stem: '__' }, session.settings);
}

function chooseCompiler(session: Session, value: string, at: Place, flags: readonly string[] = []): void {
  const settings = withSetting(session.settings, { option: 'cc', value });
  if (settings.cc.length === 0) throw IffeError.at(at, `cc: '${value}' names no compiler`);
  session.settings = { ...settings, cc: [...expandResponseFiles(session, settings.cc), ...flags] };
  for (const assignment of splitAssignments(value).assignments) {
    const cut = assignment.indexOf('=');
    session.world.setEnvironment(assignment.slice(0, cut), assignment.slice(cut + 1));
  }
}

/** The variables are read as the shell reads them in a recipe of make's, and take the places that they have there. */
function inheritEnvironment(session: Session, at: Place): void {
  const { world } = session;
  if (!session.firstTime('env')) return;
  const compiler = world.environment('CC')?.trim();
  // Until a compiler is chosen, the words after `cc` are those of `ref`.
  if (compiler && !session.state.done.get('cc'))
    chooseCompiler(session, compiler, at, session.settings.cc.slice(1));
  const wordsOf = (name: string): string[] =>
    expandResponseFiles(session, shellWords(world.environment(name) ?? ''));
  const [compile, link, libraries] = [
    [...wordsOf('CFLAGS'), ...wordsOf('CPPFLAGS')],
    wordsOf('LDFLAGS'),
    wordsOf('LIBS'),
  ];
  session.settings = { ...session.settings, inherited: { macros: [], compile, link, libraries } };
  addLoaderDirectories(session, [...link, ...libraries]);
}

/** What the command line says of an option stands against the file. */
function applySwitches(session: Session, { option, value }: Setting, fromOption: boolean): void {
  for (const name of value.split(',')) {
    const key = `switched ${switchKey(name)}`;
    if (fromOption) session.firstTime(key);
    if (fromOption || !session.state.done.get(key))
      session.settings = withSetting(session.settings, { option, value: name });
  }
}

/** @param fromOption It comes from the command line, and not from a `set` statement. */
export async function applySetting(
  session: Session,
  setting: Setting,
  at: Place,
  fromOption = false,
): Promise<void> {
  const { option, value } = setting;
  if (!fromOption && session.state.fixed.has(option) && !options[option].repeatable) return;
  if (option === 'enable' || option === 'disable') return applySwitches(session, setting, fromOption);
  if (option === 'env') return inheritEnvironment(session, at);
  if (option === 'cc') {
    session.firstTime('cc');
    return chooseCompiler(session, value, at);
  }
  session.settings = withSetting(session.settings, setting);
  if (option === 'library') addLoaderDirectories(session, [`-L${value}`]);
  else if (option === 'stdio')
    session.settings = { ...session.settings, stdio: await stdioText(session, value, at) };
  else if (option === 'out' || option === 'output') await chooseOutput(session, setting, at, fromOption);
}
