// Headers and libraries: whether they exist is asked once, and remembered for the run.
import { EMPTY_PROGRAM, headerComment, headerMacro, headerSnippet, libraryMacro } from '../../plan/index.js';
import type { Snippet } from '../../plan/index.js';
import { exists, PREREQ } from '../model/index.js';
import type { Finding, Question } from '../model/index.js';
import { absentPrereqLines, definedLines, isYes } from './answer-lines.js';
import type { Session, Surroundings } from './session.js';
import type { Presence } from './state.js';
import type { Table } from './table.js';

interface Inquiry {
  readonly test: string;
  readonly name: string;
  /** As the statement has it, if that is not the name. */
  readonly operand?: string;
  readonly isIncidental?: boolean;
  /** The `-v` line. */
  readonly line: string;
  readonly macro: string;
  /** It is present if any of these passes. */
  readonly questions: () => Question[];
}

/** Whether a header or library is present, and whether that answer is new, and so has yet to be written. */
interface Found {
  readonly present: boolean;
  readonly isNew: boolean;
}

/**
 * Finds out whether a header or library exists. One that was absent is sought again only under other flags or prereq
 * headers, and then gets a `-v` line only if it is found.
 */
async function seek(
  session: Session,
  known: Table<Presence>,
  around: Surroundings,
  inquiry: Inquiry,
): Promise<Found> {
  const { test, name, operand = name, line, macro, isIncidental } = inquiry;
  const earlier = known.get(name);
  const holdsHere =
    !around.isSearch ||
    earlier?.flags.every((flag) => [...around.flags, ...session.state.commonArgs.words].includes(flag));
  if (earlier?.present && holdsHere) return { present: true, isNew: false };
  const circumstances = [...session.state.commonArgs.words, ...around.flags, ...around.headers].join(' ');
  if (earlier?.present === false && `${earlier.circumstances} `.startsWith(`${circumstances} `))
    return { present: false, isNew: false };

  if (!earlier) session.say(line);
  const assumed = session.assumption(macro);
  const asked: Finding['asked'][number][] = [];
  let present = assumed !== undefined && isYes(assumed);
  for (const question of assumed === undefined ? inquiry.questions() : []) {
    const outcome = await session.ask(question, name);
    asked.push({ question: outcome.substitute ?? question, outcome });
    if ((present = outcome.passed)) break;
  }
  if (earlier && present) session.say(line);
  session.reply(present, around);
  if (present || !earlier?.present) known.set(name, { present, circumstances, flags: around.flags });
  const cause = assumed === undefined ? undefined : 'assumed';
  session.world.record({
    at: around.at,
    test,
    operand,
    macro,
    label: name,
    isIncidental,
    holds: present,
    cause,
    asked,
  });
  return { present, isNew: !earlier || (present && !earlier.present) };
}

export function seekHeader(
  session: Session,
  around: Surroundings,
  {
    header,
    snippet,
    ...names
  }: Pick<Inquiry, 'test' | 'operand' | 'macro' | 'isIncidental'> & { header: string; snippet: Snippet },
): Promise<Found> {
  const questions = (): Question[] => [session.question(snippet, around)];
  return seek(session, session.state.headers, around, {
    ...names,
    name: header,
    line: `is ${header} a header`,
    questions,
  });
}

/**
 * Whether a prereq header's macro is written. Under `--explicit` it is only if the test has its prefix, as `sys` has
 * for sys/stat.h.
 */
function isWritten(session: Session, header: string, test: string): boolean {
  const kind = header.includes('/') ? headerMacro(header).plain.slice(1) : 'hdr';
  return !session.settings.explicit || `${kind}_`.startsWith(`${test}_`);
}

/**
 * Whether a header that does not compile by itself does so after some others, as many on Windows need `windows.h`.
 * That is remembered for those others alone.
 */
async function compilesAfter(session: Session, header: string, around: Surroundings): Promise<Found> {
  const name = `${header} after ${[...around.flags, ...around.headers].join(' ')}`;
  const earlier = session.state.headers.get(name);
  if (earlier) return { present: earlier.present, isNew: false };
  const question = session.question(headerSnippet(header, ['types', 'headers']), around, { usually: 'fail' });
  const outcome = await session.ask(question, header);
  const { passed: present } = outcome;
  session.state.headers.set(name, { present, circumstances: '', flags: [] });
  if (!present) return { present, isNew: false };
  session.say(`is ${header} a header`);
  session.reply(true, around);
  const macro = session.nameOf(headerMacro(header));
  session.world.record({
    at: around.at,
    test: PREREQ,
    operand: header,
    macro,
    isIncidental: true,
    holds: true,
    asked: [{ question: outcome.substitute ?? question, outcome }],
  });
  return { present, isNew: session.state.variables.get(macro) !== '1' };
}

/**
 * Checks a header that a statement names as a prereq, and queues its answer for the output.
 * @param around Its `headers` are the prereqs before this one.
 */
async function checkPrereqHeader(
  session: Session,
  header: string,
  around: Surroundings,
  test = '',
): Promise<boolean> {
  const macro = session.nameOf(headerMacro(header));
  const snippet = headerSnippet(header, ['types']);
  const alone = await seekHeader(
    session,
    { ...around, headers: [] },
    { test: PREREQ, isIncidental: true, header, snippet, macro },
  );
  const mayDepend = !alone.present && around.headers.length > 0 && !session.settings.assumptions.has(macro);
  const after = mayDepend ? await compilesAfter(session, header, around) : undefined;
  const { present, isNew } = after?.present ? after : alone;
  if (!isNew) return present;
  if (present) session.setAnswer(macro, true);
  else session.world.publish(macro, false);
  if (isWritten(session, header, test)) {
    const comment = headerComment(header, present);
    session.world.header.hold(
      present ? definedLines(macro, '1', comment) : absentPrereqLines(macro, comment, session.settings),
    );
  }
  return present;
}

/** The headers that compile, and the other files that exist. */
export async function findFiles(
  session: Session,
  files: readonly string[],
  around: Surroundings,
  test: string,
): Promise<string[]> {
  const found: string[] = [];
  for (const file of files) {
    const headers = [...session.state.scope.headers, ...found.filter((name) => name.endsWith('.h'))];
    const isThere = file.endsWith('.h')
      ? await checkPrereqHeader(session, file, { ...around, headers }, test)
      : exists(session.world.cwd, file);
    if (isThere) found.push(file);
  }
  return found;
}

/** Every run that tests anything starts with sys/types.h, which other headers may need. */
export async function checkTypesHeader(session: Session, around: Surroundings): Promise<void> {
  if (session.firstTime('sys/types.h'))
    await checkPrereqHeader(session, 'sys/types.h', { ...around, flags: [] });
}

/** The libraries that exist. They are tried from the last, because each may need those after it. */
export async function checkLibraries(
  session: Session,
  libraries: readonly string[],
  around: Surroundings,
): Promise<string[]> {
  const found: string[] = [];
  const linking = (list: readonly string[]): Question =>
    session.question(EMPTY_PROGRAM, { ...around, libraries: list });
  // As a rule all are there, and one link shows it.
  const areMany = new Set(libraries.filter((name) => !session.state.libraries.get(name))).size > 1;
  const together = areMany ? [linking(libraries)] : [];
  for (const [index, name] of [...libraries.entries()].reverse()) {
    const macro = session.nameOf(libraryMacro(name));
    const before = libraries.slice(0, index).findLast((other) => !session.state.libraries.get(other));
    const lists = [[name, ...found], ...(before === undefined ? [] : [[name, before]])];
    const questions = (): Question[] => [...together, ...lists.map(linking)];
    const inquiry = {
      test: PREREQ,
      isIncidental: true,
      name,
      line: `is ${name} a library`,
      macro,
      questions,
    };
    const { present, isNew } = await seek(
      session,
      session.state.libraries,
      { ...around, headers: [] },
      inquiry,
    );
    if (present) found.unshift(name);
    if (!isNew) continue;
    session.setAnswer(macro, present);
    session.world.header.hold(
      present
        ? definedLines(macro, '1', `${name} is a library`)
        : absentPrereqLines(macro, `${name} is not a library`, session.settings),
    );
  }
  return found;
}
