// The variables IFFE_OS and IFFE_CPU, which are found only once something reads them.
import { mentionsTarget, TARGET_VARIABLES, targetSwitch } from '../../plan/index.js';
import type { Snippet } from '../../plan/index.js';
import { COMMAND_LINE } from '../../source/index.js';
import type { Question } from '../model/index.js';
import type { Session } from './session.js';

/** The names are quoted, because some are predefined macros. */
const NAMING: Snippet = {
  stage: 'preprocess',
  context: [],
  body: Object.values(TARGET_VARIABLES)
    .map((trait) => targetSwitch(trait, (name = 'unknown') => `iffe_${trait} "${name}"\n`))
    .join(''),
};

/** Leaves out the flags that cannot change the target, so that the question stays the same as those are kept. */
function targetQuestion(session: Session): Question {
  const around = {
    at: session.state.lastKeptAt ?? COMMAND_LINE,
    flags: [],
    headers: [],
    libraries: [],
    provisional: false,
  };
  const question = session.question(NAMING, around, { capture: 'text' });
  const args = question.args.without('all but the target', (flag) => {
    const macro = /^-[DU](\w+)/.exec(flag.join(''))?.[1];
    return macro === undefined
      ? /^-(?:I|isystem|W(?!p,))/.test(flag.join(''))
      : !NAMING.body.includes(`(${macro})`);
  });
  return { ...question, args };
}

export async function learnTarget(session: Session): Promise<void> {
  const { state, world } = session;
  const question = targetQuestion(session);
  if (state.targetKey === question.args.key) return;
  state.targetKey = question.args.key;
  const { output = '' } = await world.ask(question);
  for (const [variable, trait] of Object.entries(TARGET_VARIABLES)) {
    const found = new RegExp(`iffe_${trait}\\s+"(\\w+)"`).exec(output)?.[1] ?? 'unknown';
    // A file may have a macro of its own by this name.
    if (!state.done.get(`answered ${variable}`)) {
      const name = session.assumption(variable) ?? found;
      session.setVariable(variable, name);
      world.publish(variable, name);
    }
  }
}

/** Makes sure of the variables, if a script may read them. */
export async function learnTargetFor(session: Session, script: string): Promise<void> {
  if (mentionsTarget(script)) await learnTarget(session);
}
