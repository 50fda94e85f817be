import { variableOf, definedLines } from '../session/index.js';
import { evaluate, isTrue, OPTION_OFF } from './evaluate.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

/** A lone 0, 1 or string is written as it stands, with no `-v` line, and later C code does not see it. */
function defineLiteral(run: ProbeRun, text: string): boolean {
  const { session, macro } = run;
  const holds = text !== '0';
  run.report({ holds, value: text, cause: 'false' });
  if (run.defines === 'nothing') return holds;
  session.world.header.answer(definedLines(macro, text, run.step.note), session.settings);
  session.setAnswer(macro, text === '1' || text);
  if (holds) session.firstTime(`succeeded ${macro}`);
  return holds;
}

export async function answerExpression(
  run: ProbeRun,
  { text, tree }: ProbeOf<'expression'>,
): Promise<boolean> {
  const { session, macro } = run;
  if (run.defines !== 'nothing') {
    const earlier = await variableOf(session, macro);
    // The first success stands, and a later `exp` of the name counts as a failure.
    if (earlier === '1' || (earlier && earlier !== '0' && session.state.done.get(`succeeded ${macro}`)))
      return false;
  }
  if (tree === text && /^(?:[01]$|["<])/.test(text)) return defineLiteral(run, text);
  run.impliedNote = text;
  run.announce();
  const lookUp = async (name: string): Promise<string | typeof OPTION_OFF | undefined> => {
    const value = await variableOf(session, name);
    // An empty variable of the shell or the environment is 0, but an empty text is equal to "".
    if (value === '' && !session.state.done.get(`text ${name}`)) return undefined;
    return value === 'no' && session.state.options.get(name) !== undefined ? OPTION_OFF : value;
  };
  const holds = isTrue(await evaluate(tree, lookUp, run.around.at));
  return run.conclude({ holds, cause: 'false' });
}
