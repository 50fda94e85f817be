// Probes that compile built-in snippets.
import type { Aggregate, Check, Inquiry, Next } from '../../plan/index.js';
import { additionsOf } from '../model/index.js';
import type { Outcome } from '../model/index.js';
import { definedLines, showsNewerName, strictLinkFlags } from '../session/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';
import { askLinker, callsAbsentFunction } from './symbol.js';

async function chooseInquiry(run: ProbeRun, { inquiry, variant }: ProbeOf<'checks'>): Promise<Inquiry> {
  if (!variant) return inquiry;
  const { session } = run;
  if (session.firstTime(variant.question)) session.say(variant.question);
  const { passed } = await run.ask(variant.snippet, { usually: variant.usually });
  session.reply(passed, run.around);
  return passed ? variant.inquiry : inquiry;
}

async function askCheck(run: ProbeRun, check: Check, linkFlags: readonly string[]): Promise<Outcome> {
  const { snippet, usually, onlyChooses, calls } = check;
  if (snippet.stage === 'link') return askLinker(run, check, linkFlags);
  const outcome = await run.ask(snippet, { usually });
  if (onlyChooses && !outcome.passed) run.dropLastEvidence();
  const isHollow =
    outcome.passed && calls !== undefined && (await callsAbsentFunction(run, snippet, calls, linkFlags));
  return isHollow ? { passed: false, unlinked: true } : outcome;
}

export async function answerChecks(run: ProbeRun, probe: ProbeOf<'checks'>): Promise<boolean> {
  const { session, around } = run;
  const inquiry = await chooseInquiry(run, probe);
  const isExtended = inquiry.isExtension && session.settings.kept.macros.length > 0;
  let next: Next = around.headers.length > 0 || isExtended ? (inquiry.startWithHeaders ?? 0) : 0;
  const first = inquiry.checks[next]?.snippet;
  const linkFlags = first?.stage === 'link' ? await strictLinkFlags(session, around, first.batch) : [];
  session.say(inquiry.question);
  let [value, yes]: [string | undefined, string] = [undefined, inquiry.yes];
  let aggregate: Aggregate | undefined = inquiry === probe.inquiry ? undefined : 'typedef';
  for (let check; typeof next === 'number' && (check = inquiry.checks[next]);) {
    const outcome = await askCheck(run, check, linkFlags);
    const { passed, unlinked, output } = outcome;
    value = check.snippet.measures && output;
    yes = check.yes ?? inquiry.yes;
    if (passed) aggregate ??= check.onlyChooses ? 'union' : 'struct';
    if (passed && check.snippet.libraries) run.gains = additionsOf(check.snippet.libraries);
    next = passed ? check.pass : unlinked ? (check.unlinked ?? check.fail) : check.fail;
    // The later checks would find other ways to reach a name that the deployment target lacks.
    if (showsNewerName(outcome)) next = 'no';
  }
  run.macro = run.nameAs(aggregate);
  const comments = { yes, no: typeof next === 'object' ? next.no : inquiry.no };
  return run.conclude({ holds: next === 'yes', value, comments, fallback: probe.fallback });
}

/**
 * Answers `key`. It holds only if the word itself is a keyword; otherwise the word is defined as the first
 * alternative that is one.
 */
export async function answerKeyword(
  run: ProbeRun,
  { candidates, fallback, subject }: ProbeOf<'keyword'>,
): Promise<boolean> {
  const { session } = run;
  for (const [index, { word, macro: names, snippet, wording }] of candidates.entries()) {
    const macro = index === 0 ? run.macro : session.nameOf(names);
    run.announce(wording?.question);
    if (!(await run.ask(snippet, { usually: 'fail' })).passed) {
      run.conclude({ holds: true, macro, comments: wording });
      // A shell is told which word to use even if that is the word itself.
      const alternate = definedLines(subject, word, run.wording.yes);
      const lines = index === 0 ? { ...alternate, c: undefined } : alternate;
      if (run.defines !== 'macro') return index === 0;
      session.world.header.answer(lines, session.settings);
      if (fallback) session.world.publish(subject, index > 0 && word);
      return index === 0;
    }
    const conclusion = { holds: false, macro, comments: wording, fallback };
    if (index < candidates.length - 1) run.report(conclusion);
    else run.conclude(conclusion);
  }
  return false;
}
