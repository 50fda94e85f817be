// Probes that compile built-in snippets.
import type { Inquiry, Next } from '../../plan/index.js';
import { definedLines, strictLinkFlags } from '../session/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

async function chooseInquiry(run: ProbeRun, { inquiry, variant }: ProbeOf<'checks'>): Promise<Inquiry> {
  if (!variant) return inquiry;
  const { session } = run;
  if (session.firstTime(variant.question)) session.say(variant.question);
  const { passed } = await run.ask(variant.snippet, { usually: variant.usually });
  session.reply(passed, run.around);
  return passed ? variant.inquiry : inquiry;
}

export async function answerChecks(run: ProbeRun, probe: ProbeOf<'checks'>): Promise<boolean> {
  const { session, around } = run;
  const inquiry = await chooseInquiry(run, probe);
  let next: Next = around.headers.length > 0 ? (inquiry.startWithHeaders ?? 0) : 0;
  const first = inquiry.checks[next]?.snippet;
  const linkFlags = first?.stage === 'link' ? await strictLinkFlags(session, around, first.batch) : [];
  const flags = [...around.flags, ...linkFlags];
  session.say(inquiry.question);
  let value: string | undefined;
  for (let check; typeof next === 'number' && (check = inquiry.checks[next]);) {
    const { passed, unlinked, output } = await run.ask(check.snippet, { usually: check.usually, flags });
    value = check.snippet.measures && output;
    next = passed ? check.pass : unlinked ? (check.unlinked ?? check.fail) : check.fail;
  }
  const comment = next === 'yes' ? inquiry.yes : typeof next === 'object' ? next.no : inquiry.no;
  return run.conclude({ holds: next === 'yes', value, comment, fallback: probe.fallback });
}

/** The test holds only for the word itself, but an alternative that is a keyword stands in for it. */
export async function answerKeyword(
  run: ProbeRun,
  { candidates, fallback, subject }: ProbeOf<'keyword'>,
): Promise<boolean> {
  const { session } = run;
  for (const [index, { word, macro: names, snippet }] of candidates.entries()) {
    const macro = index === 0 ? run.macro : session.nameOf(names);
    session.say(`is ${word} a reserved keyword`);
    if (!(await run.ask(snippet, { usually: 'fail' })).passed) {
      run.conclude({ holds: true, macro, comment: `${word} is a reserved keyword` });
      // A shell is told which word to use even if that is the word itself.
      const alternate = definedLines(subject, word, `alternate for reserved keyword ${subject}`);
      const lines = index === 0 ? { ...alternate, c: undefined } : alternate;
      if (run.defines === 'macro') session.world.header.answer(lines, session.settings);
      return index === 0;
    }
    const conclusion = { holds: false, macro, comment: `${word} is not a reserved keyword`, fallback };
    if (index < candidates.length - 1) run.report(conclusion);
    else run.conclude(conclusion);
  }
  return false;
}
