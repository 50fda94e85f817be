// Applies an option, with the effects that some have beyond the settings.
import { DEFAULT_STDIO, options } from '../../plan/index.js';
import type { Setting } from '../../plan/index.js';
import type { Place } from '../../source/index.js';
import { isSwitch, switchesOf, withSetting } from '../model/index.js';
import { addLoaderDirectories, bare, checkTypesHeader, Table } from '../session/index.js';
import type { Session } from '../session/index.js';
import { chooseCompiler, inheritEnvironment } from './compiler-choice.js';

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

/** What the command line says of an option stands against the file. */
function applySwitches(session: Session, setting: Setting, fromOption: boolean): void {
  const switches = new Map(session.settings.switches);
  for (const [variable, given] of switchesOf(setting)) {
    if (fromOption) session.firstTime(`switched ${variable}`);
    if (fromOption || !session.state.done.get(`switched ${variable}`)) switches.set(variable, given);
  }
  session.settings = { ...session.settings, switches };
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
  if (isSwitch(setting)) return applySwitches(session, setting, fromOption);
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
