// `use` and `need`: each probe looks for a prereq group that works, and what made it work is kept.
import {
  flagsBesideLinkLine,
  groupFlags,
  linkLineOf,
  prereqKind,
  sortPrereqs,
  unpairedBracket,
} from '../../plan/index.js';
import type { Probe, SimpleStep, TestStep } from '../../plan/index.js';
import { additionsOf, NO_ADDITIONS } from '../model/index.js';
import { answerProbe, ProbeRun } from '../probes/index.js';
import {
  bare,
  checkLibraries,
  checkTypesHeader,
  defineLibraries,
  findFiles,
  keep,
  newLibraries,
} from '../session/index.js';
import type { Session } from '../session/index.js';
import { expandPrereqs } from './deferred.js';
import { voiceDoubts, warnOfAbsentHeaders } from './doubts.js';
import { findPrereqHeaders, openHeader } from './prereqs.js';
import { absentPrereq } from './unmet-need.js';
import { failureStops } from './wanting.js';

/** One probe's tries, a group each. Only the last can have succeeded. */
export interface Search {
  readonly holds: boolean | undefined;
  readonly tries: readonly ProbeRun[];
}

export async function search(
  session: Session,
  step: TestStep,
  probe: Probe,
  silenced: boolean,
): Promise<Search> {
  const tries: ProbeRun[] = [];
  let holds: boolean | undefined;
  for (const [index, attempt] of step.attempts.entries()) {
    const provisional = index < step.attempts.length - 1;
    const start = { ...bare(step.at), flags: flagsBesideLinkLine(attempt), provisional };
    const { files, headers } = await findPrereqHeaders(session, attempt, start, probe.test);
    const own = newLibraries(session.settings.kept.libraries, linkLineOf(attempt));
    const around = {
      ...start,
      headers,
      libraries: [...own, ...session.state.scope.libraries],
      isSearch: true,
    };
    const run = new ProbeRun(
      session,
      step,
      probe,
      around,
      { ...attempt, files, libraries: own },
      silenced,
      attempt,
    );
    tries.push(run);
    holds = await answerProbe(run);
    voiceDoubts(run, holds);
    if (!holds) continue;
    warnOfAbsentHeaders(run, attempt);
    keep(session, additionsOf([...start.flags, ...linkLineOf(attempt)]));
    keep(session, run.gains);
    defineLibraries(session, [...attempt.libraries, ...run.gains.libraries], true);
    break;
  }
  return { holds, tries };
}

const isForBuild = ([word = '']: readonly string[]): boolean =>
  /^(?:flags|libraries)$/.test(prereqKind(word)) || /\.(?:o|obj|dylib|so[.\d]*)$/.test(word);

/** `use -flag ...`. As with `ref`, a header or library that is absent is left out. */
export async function usePrereqs(
  session: Session,
  step: Extract<SimpleStep, { kind: 'use' }>,
): Promise<void> {
  const { at } = step;
  const words = await expandPrereqs(session, step.prereqs);
  const wanted = sortPrereqs(words);
  const spelt = groupFlags(words)
    .filter(isForBuild)
    .flatMap((flag) => sortPrereqs(flag).libraries[0] ?? flag);
  const unpaired = unpairedBracket(spelt);
  if (unpaired !== undefined)
    session.world.narrator.warn(
      at,
      `${unpaired} has no partner here; a later library goes in front, so keep a whole bracket in one statement`,
    );
  const additions = additionsOf(spelt);
  keep(session, { ...additions, libraries: [] });
  session.state.lastKeptAt = at;
  await checkTypesHeader(session, bare(at));
  const files = await findFiles(session, wanted.files, bare(at), 'ref');
  const libraries = await checkLibraries(session, wanted.libraries, bare(at));
  const absent = [...wanted.files, ...wanted.libraries].filter(
    (name) => ![...files, ...libraries].includes(name),
  );
  if (absent[0] !== undefined && failureStops(session, step))
    throw await absentPrereq(session, step, absent[0]);
  keep(session, { ...NO_ADDITIONS, libraries: additions.libraries.filter((word) => !absent.includes(word)) });
  defineLibraries(session, libraries, true);
  // The answers of prereqs wait for the next probe to write them, and there may be none.
  await openHeader(session, at);
  const { scope } = session.state;
  session.state.scope = {
    ...scope,
    headers: [...scope.headers, ...files.filter((file) => file.endsWith('.h'))],
  };
}
