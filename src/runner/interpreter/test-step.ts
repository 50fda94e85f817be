// One test statement: its prereq groups, its probes, and the blocks that react to the result.
import { commentText, headerMacro, libraryMacro } from '../../plan/index.js';
import type { Attempt, Script, TestStep } from '../../plan/index.js';
import { answerProbe, ProbeRun } from '../probes/index.js';
import { bare, checkLibraries, checkTypesHeader, findFiles } from '../session/index.js';
import type { Session } from '../session/index.js';

/** Undefined if no probe had an answer. */
type Result = boolean | undefined;

/** The one test that all probes share, if there is one. */
function soleTest({ probes }: TestStep): string {
  const test = probes[0]?.test ?? '';
  return probes.every((probe) => probe.test === test) ? test : '';
}

async function runAttempt(
  session: Session,
  step: TestStep,
  attempt: Attempt,
  provisional: boolean,
  silenced: boolean,
): Promise<{ result: Result; last?: ProbeRun }> {
  const { state } = session;
  const test = soleTest(step);
  // The flags of a file that is run are its arguments.
  const runsFiles = step.probes.length > 0 && step.probes.every(({ method }) => method === 'file');
  const start = { ...bare(step.at), flags: runsFiles ? [] : attempt.flags, provisional };
  await checkTypesHeader(session, start);
  const files = await findFiles(session, attempt.files, start, test);
  const libraries = [...(await checkLibraries(session, attempt.libraries, start)), ...state.scope.libraries];
  const headers = [...state.scope.headers, ...files.filter((file) => file.endsWith('.h'))];
  for (const names of [...headers.map(headerMacro), ...libraries.map(libraryMacro)])
    session.shareMacro(session.nameOf(names), '1');

  const around = { ...start, headers, libraries };
  let result: Result;
  let last: ProbeRun | undefined;
  let finishedTest: string | undefined;
  for (const probe of step.probes) {
    if (probe.test === finishedTest) continue;
    last = new ProbeRun(session, step, probe, around, { ...attempt, files }, silenced);
    const holds = await answerProbe(last);
    if (holds !== undefined) result = holds && result !== false;
    // The operands of nxt and lcl are alternatives.
    if (holds && probe.method === 'native') finishedTest = probe.test;
  }
  return { result, last };
}

async function runLasting(
  session: Session,
  { at }: TestStep,
  script: Script,
  last: ProbeRun | undefined,
): Promise<void> {
  const context = last?.shellContext() ?? { cc: session.state.commonArgs.words, variables: {} };
  session.world.header.write((await session.world.shell({ at, script, lasting: true, ...context })).output);
}

/** Runs a test, and says whether it succeeded. */
export async function runTest(session: Session, step: TestStep, isCondition: boolean): Promise<boolean> {
  for (const warning of step.warnings) session.world.narrator.warn(step.at, warning);
  const silenced = step.silenced || (isCondition && session.settings.explicit && step.name === undefined);
  let result: Result;
  let last: ProbeRun | undefined;
  for (const [index, attempt] of step.attempts.entries()) {
    const provisional = index < step.attempts.length - 1;
    ({ result, last } = await runAttempt(session, step, attempt, provisional, silenced));
    if (result || !provisional) break;
    // Real files count on `fail{` running after each group that fails.
    if (result === false && step.fail && !step.negated) await runLasting(session, step, step.fail, last);
  }
  if (step.negated) result = result === false;

  const [script, text] = result === false ? [step.fail, step.no] : [step.pass, step.yes];
  if (script) await runLasting(session, step, script, last);
  if (text !== undefined) {
    const note = silenced ? undefined : (step.note ?? last?.impliedNote);
    session.world.header.write(`${note === undefined ? '' : `/* ${commentText(note)} */\n`}${text}\n`);
  }
  if (result && last?.losesMacro && !isCondition && !script && text === undefined) {
    session.world.narrator.warn(
      step.at,
      `'${last.probe.operand}' holds a hyphen, so it defines no macro; name one with NAME = ${last.probe.test} ...`,
    );
  }
  return result === true;
}
