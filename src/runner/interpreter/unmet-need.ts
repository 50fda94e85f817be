// The error of a `need` that fails: what is missing, where it was asked for, the tool's own line, and the note.
import {
  EMPTY_PROGRAM,
  endingOf,
  flagsBesideLinkLine,
  headerSnippet,
  IMPLIED_HEADERS,
  linkLineOf,
  prereqKind,
  TARGET_VARIABLES,
} from '../../plan/index.js';
import type { Probe, Snippet, TestStep } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import type { Place } from '../../source/index.js';
import type { Question } from '../model/index.js';
import { describeAbnormalEnd } from '../probes/index.js';
import type { ProbeRun } from '../probes/index.js';
import { variableOf, bare } from '../session/index.js';
import type { Session } from '../session/index.js';
import { waysAround } from './wanting.js';

const subjectOf = ({ wording, operand }: Probe): string => wording?.title ?? operand;

const PHRASES = { preprocess: 'does not preprocess', compile: 'does not compile', link: 'does not link' };

function causeOf(run: ProbeRun): string {
  const { probe, finding, execution, session } = run;
  if (finding?.cause === 'assumed') return '--assume says no';
  if (probe.method === 'option')
    return `it is off; give --${probe.variable?.replace(/_.*/, '')} ${probe.operand}`;
  if (probe.method === 'tool') return `it is not on PATH; install it, or name it in ${probe.variable}`;
  if (probe.method === 'expression') return 'it is false';
  if (probe.method === 'flag') return 'it is not accepted';
  if (probe.method === 'package' && execution) return 'pkg-config has no such package and version';
  if (finding?.cause === 'not-found') return 'it was not found';
  if (finding?.cause === 'succeeded') return 'its code succeeds';
  if (execution)
    return (
      describeAbnormalEnd(execution, session.settings.timeout) ??
      `the program ends with status ${execution.status}`
    );
  const failed = finding?.asked.findLast(({ outcome }) => !outcome.passed);
  if (failed?.outcome.unlinked) return `it ${PHRASES.link}`;
  if (probe.method === 'header') return 'it cannot be included';
  if (probe.method !== 'block' || !failed) return probe.noun ? 'the target lacks it' : 'the answer is no';
  return `it ${failed.question.stage === 'preprocess' ? PHRASES.preprocess : PHRASES.compile}`;
}

/**
 * The line of a tool's messages that best explains a failure, without temporary files' names or a built-in snippet's
 * place.
 */
export function tellingLine(messages: string, isUsers = false): string | undefined {
  const lines = messages.split('\n').filter((line) => /^\S/.test(line));
  const line =
    lines.find((each) =>
      /undefined (?:reference|symbol)|(?:cannot|unable to) find|incompatible/i.test(each),
    ) ??
    // The driver's last word only says that the linker failed.
    lines.find(
      (each) =>
        /\berror\b|unrecogni[sz]ed|unknown/.test(each) && !/ld returned|linker command failed/.test(each),
    ) ??
    lines[0];
  const tidy = line?.replace(/^.*:\([^)]*\): /, '');
  return isUsers
    ? tidy
    : tidy?.replace(/^\S+:\d+(?::\d+)?: (?=(?:fatal )?error: )/, (place) =>
        /\.h:/.test(place) ? place : '',
      );
}

/**
 * The compiler's reason for a failed question. That is built again alone, since a batch or a look-up keeps only part
 * of the messages.
 */
async function compilersLine(session: Session, question: Question): Promise<string | undefined> {
  const alone = {
    ...question,
    body: question.body + endingOf(question),
    batch: undefined,
    header: undefined,
  };
  const line = tellingLine((await session.ask(alone, 'the cause')).messages ?? '', question.isUsers);
  // Such an error is only a built-in snippet's way to say no.
  return !question.isUsers && /error: (?:#error )?not /.test(line ?? '') ? undefined : line;
}

async function evidenceOf(run: ProbeRun): Promise<string | undefined> {
  const { probe, finding, execution, session, around } = run;
  if (execution && probe.method === 'package') return execution.errors.trim().split('\n').at(-1) || undefined;
  if (execution) return tellingLine(execution.errors, true);
  if (probe.method === 'header' && !finding)
    return compilersLine(session, session.question(probe.snippet, around));
  const chooser = probe.method === 'checks' ? probe.variant?.snippet.body : undefined;
  const failures =
    finding?.asked.filter(({ question, outcome }) => !outcome.passed && question.body !== chooser) ?? [];
  // A snippet that got as far as the linker says more than one that only chose the way there.
  const unlinked = failures.findLast(({ outcome }) => outcome.unlinked);
  for (const { question } of unlinked ? [unlinked] : failures) {
    const line = await compilersLine(session, question);
    if (line !== undefined) return line;
  }
  return undefined;
}

function failure(
  at: Place,
  heading: string,
  details: readonly string[],
  note: string | undefined,
): IffeError {
  const lines = [...details, ...(note === undefined ? [] : [`note: ${note.trim().replace(/\s+/g, ' ')}`])];
  return IffeError.at(at, [heading, ...lines].join('\n  '));
}

/** What the target is, where that is what the probes ask about. */
async function targetLines(session: Session, probes: readonly Probe[]): Promise<string[]> {
  const lines: string[] = [];
  for (const [variable, trait] of Object.entries(TARGET_VARIABLES))
    if (probes.some(({ test, method }) => test === trait && method === 'checks'))
      lines.push(`the target's ${trait} is ${await variableOf(session, variable)}`);
  return lines;
}

/** @param failed The tries of each probe that failed. */
export async function unmetNeed(
  session: Session,
  step: TestStep,
  failed: readonly (readonly ProbeRun[])[],
): Promise<IffeError> {
  const { at, note, probes, attempts } = step;
  const [tries = [], ...others] = failed;
  const [first] = tries;
  const target = await targetLines(session, probes);
  if (step.negated || !first) {
    const subjects = probes.map(subjectOf).join(' and ');
    return failure(
      at,
      step.negated ? `${subjects} is ruled out, but the test holds` : 'there is nothing to test',
      target,
      note,
    );
  }
  const details = [...target];
  for (const [index, run] of tries.entries()) {
    const group = attempts[index] ?? run.attempt;
    const words = [...flagsBesideLinkLine(group), ...linkLineOf(group)].join(' ');
    const label = words ? `with ${words}: ` : tries.length > 1 ? 'by itself: ' : '';
    const evidence = await evidenceOf(run);
    if (evidence !== undefined || label) details.push(label + (evidence ?? causeOf(run)));
    const absent = group.files.filter(
      (file) => !run.attempt.files.includes(file) && !IMPLIED_HEADERS.includes(file),
    );
    details.push(...absent.map((file) => `the prereq ${file} is absent`));
  }
  const alsoMissing = others.flatMap(([run]) => (run ? subjectOf(run.probe) : []));
  if (alsoMissing.length > 0) details.push(`also missing: ${alsoMissing.join(', ')}`);
  return failure(
    at,
    `${subjectOf(first.probe)} is needed, but ${causeOf(first)}`,
    [...new Set(details), ...waysAround(step)],
    note,
  );
}

/** The error for an absent prereq of a `need` that has no test, such as `need -lm`. */
export async function absentPrereq(
  session: Session,
  step: Pick<TestStep, 'at' | 'note' | 'wantedBy'>,
  name: string,
): Promise<IffeError> {
  const { at, note } = step;
  const isLibrary = prereqKind(name) === 'libraries';
  if (!isLibrary && !name.endsWith('.h'))
    return failure(at, `the file ${name} is needed, but it was not found`, [], note);
  const snippet: Snippet = isLibrary
    ? { ...EMPTY_PROGRAM, libraries: [name] }
    : headerSnippet(name, ['types']);
  const line = await compilersLine(session, session.question(snippet, bare(at)));
  const heading = isLibrary
    ? `the library ${name} is needed, but it ${PHRASES.link}`
    : `the header ${name} is needed, but it cannot be included`;
  return failure(at, heading, [...(line === undefined ? [] : [line]), ...waysAround(step)], note);
}
