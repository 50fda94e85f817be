// One test statement: its prereq groups, its probes, and the blocks that react to the result.
import { commentText, flagsBesideLinkLine, libraryMacro, linkLineOf, prereqKind } from '../../plan/index.js';
import type { Attempt, Script, TestStep } from '../../plan/index.js';
import { answerProbe, ProbeRun } from '../probes/index.js';
import {
  addToList,
  bare,
  checkLibraries,
  defineLibraries,
  learnTargetFor,
  listOf,
} from '../session/index.js';
import type { Session } from '../session/index.js';
import { voiceDoubts } from './doubts.js';
import { findPrereqHeaders } from './prereqs.js';
import { search } from './search.js';
import { noteExpression } from './spellings.js';
import { unmetNeed } from './unmet-need.js';
import { failureStops } from './wanting.js';

/** Undefined if no probe had an answer. */
type Result = boolean | undefined;

interface Verdict {
  readonly result: Result;
  readonly last?: ProbeRun;
}

function noteMissing({ session, probe: { listsAbsent: list, operand } }: ProbeRun): void {
  if (list !== undefined && !listOf(session, list).includes(operand)) addToList(session, list, [operand]);
}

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
): Promise<Verdict> {
  const { state } = session;
  const test = soleTest(step);
  // The flags of a file that is run are its arguments.
  const runsFiles = step.probes.length > 0 && step.probes.every(({ method }) => method === 'file');
  const start = { ...bare(step.at), flags: runsFiles ? [] : flagsBesideLinkLine(attempt), provisional };
  const { files, headers } = await findPrereqHeaders(session, attempt, start, test);
  const present = await checkLibraries(session, attempt.libraries, start);
  const libraries = [...(runsFiles ? present : linkLineOf(attempt, present)), ...state.scope.libraries];
  for (const library of libraries.filter((word) => prereqKind(word) === 'libraries'))
    session.shareMacro(session.nameOf(libraryMacro(library)), '1');

  let around = { ...start, headers, libraries };
  let result: Result;
  let last: ProbeRun | undefined;
  let finishedTest: string | undefined;
  for (const probe of step.probes) {
    if (probe.test === finishedTest) continue;
    last = new ProbeRun(session, step, probe, around, { ...attempt, files }, silenced, attempt);
    const holds = await answerProbe(last);
    voiceDoubts(last, holds);
    if (holds !== undefined) result = holds && result !== false;
    if (holds === false && !provisional) noteMissing(last);
    if (holds && probe.method === 'package') {
      const { compile, link, libraries: own } = last.gains;
      around = {
        ...around,
        flags: [...around.flags, ...compile, ...link],
        libraries: [...own, ...around.libraries],
      };
    }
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
  await learnTargetFor(session, script.text);
  const context = last?.shellContext() ?? { cc: session.state.commonArgs.words, variables: {} };
  session.world.header.write((await session.world.shell({ at, script, lasting: true, ...context })).output);
}

/** All probes run under each group, until none fails. */
async function tryGroups(session: Session, step: TestStep, silenced: boolean): Promise<Verdict> {
  for (const [index, attempt] of step.attempts.entries()) {
    const provisional = index < step.attempts.length - 1;
    const { result, last } = await runAttempt(session, step, attempt, provisional, silenced);
    if (result || !provisional) return { result, last };
    // Real files count on `fail{` running after each group that fails.
    if (result === false && step.fail && !step.negated) await runLasting(session, step, step.fail, last);
  }
  return { result: undefined };
}

/** Each probe has a search of its own, so that no macro says yes without what it takes being kept. */
async function searchGroups(session: Session, step: TestStep, silenced: boolean): Promise<Verdict> {
  const failed: (readonly ProbeRun[])[] = [];
  let last: ProbeRun | undefined;
  for (const probe of step.probes) {
    const { holds, tries } = await search(session, step, probe, silenced);
    last = tries.at(-1);
    if (holds || !last) continue;
    failed.push(tries);
    noteMissing(last);
  }
  if (last)
    defineLibraries(
      session,
      step.attempts.flatMap(({ libraries }) => libraries),
      false,
    );
  const result = last && failed.length === 0;
  if (result !== !step.negated && failureStops(session, step)) throw await unmetNeed(session, step, failed);
  return { result, last };
}

/** Runs a test, and says whether it succeeded. */
export async function runTest(session: Session, step: TestStep, isCondition: boolean): Promise<boolean> {
  for (const warning of step.warnings) session.world.narrator.warn(step.at, warning);
  noteExpression(session, step);
  const silenced = step.silenced || (isCondition && session.settings.explicit && step.name === undefined);
  const asked = isCondition && step.keepsSense ? { ...step, negated: false } : step;
  const { last, ...verdict } = await (step.verb
    ? searchGroups(session, step, silenced)
    : tryGroups(session, asked, silenced));
  const result = step.negated ? verdict.result === false : verdict.result;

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
