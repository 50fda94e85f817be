// Warnings about a no that is likely the file's fault, and not the target's.
import { IMPLIED_HEADERS } from '../../plan/index.js';
import type { Attempt } from '../../plan/index.js';
import { formatPlace } from '../../source/index.js';
import { sourceOf } from '../model/index.js';
import type { ProbeRun } from '../probes/index.js';

function warnOfMissingHeader(run: ProbeRun): boolean {
  const { probe, step, finding } = run;
  const needed = probe.needsHeader;
  const question = finding?.asked.at(-1)?.question;
  if (needed === undefined || !question) return false;
  const included = [...sourceOf(question).matchAll(/^\s*#\s*include\s*[<"]?([^\s>"]+)/gm)];
  const headers = [
    ...included.map(([, header = '']) => header),
    ...step.attempts.flatMap(({ files }) => files),
  ];
  const isImplied = (header: string): boolean =>
    header !== needed && ['stdio.h', 'sys/types.h', ...IMPLIED_HEADERS].includes(header);
  const mayInclude = question.args.words.some((word) => /^--?(?:include|imacros)/.test(word));
  if (mayInclude || !headers.every(isImplied)) return false;
  run.warn(`no header here declares ${probe.operand}, so the answer is no; add the prereq '${needed}'`);
  return true;
}

/** Gives the warnings that a probe's answer calls for. It is called once for each prereq group that is tried. */
export function voiceDoubts(run: ProbeRun, holds: boolean | undefined): void {
  const { probe, step, session, around } = run;
  const { state } = session;
  if (holds && probe.method === 'setup' && state.earlyNo && run.gains.macros.length > 0) {
    const { macro, at } = state.earlyNo;
    run.warn(`${macro} was a no without what this turns on; put this before ${formatPlace(at)}`);
  }
  if (holds !== false || around.provisional || probe.method === 'block' || run.finding?.cause === 'assumed')
    return;
  if (warnOfMissingHeader(run)) return;
  // A silent or named test may be meant to ask how things are without the extensions, so it gets no warning.
  if (probe.seesFeatures && run.defines === 'macro' && step.name === undefined)
    state.earlyNo ??= { at: step.at, macro: run.macro };
}

/** A function can link though its header is not installed, and the build would then fail. */
export function warnOfAbsentHeaders(run: ProbeRun, { files }: Attempt): void {
  const named = files.filter((file) => file.endsWith('.h') && !IMPLIED_HEADERS.includes(file));
  if (run.step.verb === 'use' || named.length === 0 || named.some((file) => run.attempt.files.includes(file)))
    return;
  if (!run.session.firstTime(`absent headers ${formatPlace(run.step.at)}`)) return;
  const absent =
    named.length === 1
      ? `its prereq ${named.join()} is absent`
      : `its prereqs ${named.join(', ')} are all absent`;
  run.warn(
    `the test holds, but ${absent}; if the build includes ${named.length === 1 ? 'it' : 'one'}, ask with need hdr too`,
  );
}
