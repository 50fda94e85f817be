// Probes for headers: hdr, sys and one.
import { headerSnippet, includeLines } from '../../plan/index.js';
import { absentLines, definedLines, seekHeader } from '../session/index.js';
import { includedFiles } from '../toolchain/index.js';
import type { ProbeOf, ProbeRun } from './probe-run.js';

/** `!` does not invert a header's macro. */
export async function answerHeader(run: ProbeRun, { header, snippet }: ProbeOf<'header'>): Promise<boolean> {
  const { session, around, macro } = run;
  const { present, isNew } = await seekHeader(session, around, {
    test: run.probe.test,
    operand: run.probe.operand,
    header,
    snippet,
    macro,
  });
  if (run.defines === 'nothing' || (!present && around.provisional)) return present;
  if (present) run.define(macro, '1', undefined);
  else run.undefine(macro, undefined);
  const { yes, no = '' } = run.wording;
  const lines = present ? definedLines(macro, '1', yes) : absentLines(macro, no, session.settings);
  session.world.header.answer(lines, session.settings, !isNew);
  return present;
}

/** Whether the headers that `one` has chosen so far include this one already. */
async function isIncluded(run: ProbeRun, header: string): Promise<boolean> {
  const { chosen } = run.session.state.scope;
  if (chosen.length === 0 || chosen.includes(header)) return chosen.length > 0;
  const { output = '' } = await run.ask(
    { stage: 'preprocess', context: [], body: includeLines(chosen) },
    { capture: 'marked' },
  );
  return includedFiles(output).some((file) => file.endsWith(`/${header}`));
}

async function exists(run: ProbeRun, header: string): Promise<boolean> {
  const { session } = run;
  const known = session.state.headers.get(header);
  if (known) return known.present;
  run.announce();
  const { passed } = await run.ask(headerSnippet(header, []));
  run.report({ holds: passed });
  return passed;
}

export async function answerFirstHeader(run: ProbeRun): Promise<boolean> {
  const { state } = run.session;
  for (const header of [run.probe.operand, ...run.attempt.files]) {
    if (!(await exists(run, header))) continue;
    if (await isIncluded(run, header)) return true;
    state.scope = { ...state.scope, chosen: [...state.scope.chosen, header] };
    run.write(includeLines([header]));
    return true;
  }
  return false;
}
