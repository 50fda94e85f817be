// The variables IFFE_OS and IFFE_CPU, which are found only once something reads them.
import { mentionsTarget, TARGET_NAMING, TARGET_VARIABLES } from '../../plan/index.js';
import { COMMAND_LINE } from '../../source/index.js';
import type { Question } from '../model/index.js';
import { byArchitecture, checkAgreement } from './architectures.js';
import { bare } from './session.js';
import type { Session } from './session.js';

/**
 * The question that names the target. It omits the flags that cannot change that, so it stays the same as `use` keeps
 * more.
 */
function targetQuestion(session: Session): Question {
  const around = bare(session.state.lastKeptAt ?? COMMAND_LINE);
  const question = session.question(TARGET_NAMING, around, { capture: 'text' });
  const args = question.args.without('all but the target', (flag) => {
    const macro = /^-[DU](\w+)/.exec(flag.join(''))?.[1];
    return macro === undefined
      ? /^-(?:I|isystem|W(?!p,))/.test(flag.join(''))
      : !TARGET_NAMING.body.includes(`(${macro})`);
  });
  return { ...question, args };
}

/** @param reader Text that is about to read the variables. One that it names must be the same for all architectures. */
export async function learnTarget(session: Session, reader = ''): Promise<void> {
  const { state, world } = session;
  const questions = byArchitecture(targetQuestion(session));
  const key = questions.map(({ args }) => args.key).join();
  if (state.targetKey === key && questions.length === 1) return;
  state.targetKey = key;
  const outputs: string[] = [];
  for (const question of questions) outputs.push((await world.ask(question)).output ?? '');
  for (const [variable, trait] of Object.entries(TARGET_VARIABLES)) {
    // A file may have a macro of its own by this name.
    if (state.done.get(`answered ${variable}`)) continue;
    const names = outputs.map(
      (output) => new RegExp(`iffe_${trait}\\s+"(\\w+)"`).exec(output)?.[1] ?? 'unknown',
    );
    const assumed = session.assumption(variable);
    if (assumed === undefined && reader.includes(variable))
      checkAgreement(session.at, variable, questions, names);
    const name = assumed ?? (new Set(names).size > 1 ? 'universal' : (names[0] ?? ''));
    session.setVariable(variable, name);
    world.publish(variable, name);
  }
}

/** Finds IFFE_OS and IFFE_CPU if a shell script mentions either. */
export async function learnTargetFor(session: Session, script: string): Promise<void> {
  if (mentionsTarget(script)) await learnTarget(session, script);
}
