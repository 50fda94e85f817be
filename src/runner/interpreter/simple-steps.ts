// The steps that are not tests and hold no other steps.
import {
  flagsBesideLinkLine,
  headerMacro,
  headerSnippet,
  isIdentifier,
  linkLineOf,
  sortPrereqs,
  TARGET_VARIABLES,
} from '../../plan/index.js';
import type { SimpleStep } from '../../plan/index.js';
import { IffeError } from '../../source/index.js';
import {
  expand,
  addLoaderDirectories,
  addToList,
  bare,
  checkLibraries,
  checkTypesHeader,
  findFiles,
  seekHeader,
} from '../session/index.js';
import type { Session } from '../session/index.js';
import { basicRegExp } from './basic-regexp.js';
import { expandPrereqs, expandWords, warnOfUnsetNames } from './deferred.js';
import { openHeader } from './prereqs.js';
import { applyDefault, defineString, makeDirectories, startProject } from './project.js';
import { usePrereqs } from './search.js';
import { applySetting } from './set.js';
import { settleOptions } from './wanting.js';

type StepOf<Kind> = Extract<SimpleStep, { kind: Kind }>;

async function readMacroNames(
  session: Session,
  { at, ignored, optional, ...step }: StepOf<'inc'>,
): Promise<void> {
  const [file = ''] = await expand(session, [step.file], 'keep');
  const text = session.world.readFile(file);
  if (text === undefined) {
    if (optional) return;
    throw IffeError.at(at, `${file}: file not found`);
  }
  // AT&T's iffe gives this warning without a column, and build logs should stay the same.
  if (ignored.length > 0)
    session.world.narrator.warn(`${at.file}:${at.line}`, `${ignored.join(' ')}: operands ignored`);
  const wanted = basicRegExp(step.pattern ?? (session.settings.config ? '^HAVE_' : '^_'));
  if (!wanted) throw IffeError.at(at, `${step.pattern}: not a regular expression`);
  for (const [, name = ''] of text.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)/gm)) {
    if (isIdentifier(name) && wanted.test(name)) session.setVariable(name, '1');
  }
}

async function refer(session: Session, { at, prereqs }: StepOf<'ref'>): Promise<void> {
  const wanted = sortPrereqs(await expandPrereqs(session, prereqs));
  const { files, libraries } = wanted;
  const flags = flagsBesideLinkLine(wanted);
  session.settings = { ...session.settings, cc: [...session.settings.cc, ...flags] };
  addLoaderDirectories(session, flags);
  await checkTypesHeader(session, bare(at));
  const headers = (await findFiles(session, files, bare(at), 'ref')).filter((file) => file.endsWith('.h'));
  const found = await checkLibraries(session, libraries, bare(at));
  const { scope } = session.state;
  session.state.scope = {
    ...scope,
    headers: [...scope.headers, ...headers],
    libraries: [...scope.libraries, ...linkLineOf(wanted, found)],
  };
}

function writeShared(session: Session, text: string): void {
  session.world.header.write(`${text}\n`);
  session.share(text);
}

async function supply(
  session: Session,
  { at, question: line, snippet, when, text }: StepOf<'supply'>,
): Promise<void> {
  session.say(line);
  // As a rule the macro or declaration exists already, so that is the guess.
  const question = session.question(snippet, bare(at), when === 'pass' ? { usually: 'fail' } : {});
  const [test, operand = ''] = [when === 'pass' ? 'extern' : 'define', line.split(' ')[1]];
  const outcome = await session.ask(question, `${test} ${operand}`);
  session.reply(outcome.passed, bare(at));
  session.world.record({
    at,
    test,
    operand,
    holds: outcome.passed,
    asked: [{ question: outcome.substitute ?? question, outcome }],
  });
  if (outcome.passed === (when === 'pass')) writeShared(session, text);
}

async function include(session: Session, { at, headers, written }: StepOf<'include'>): Promise<void> {
  for (const header of await expand(session, headers, 'keep')) {
    const snippet = headerSnippet(header, ['compatibility', 'definitions']);
    const macro = session.nameOf(headerMacro(header));
    if (
      !(await seekHeader(session, bare(at), { test: 'header', isIncidental: true, header, snippet, macro }))
        .present
    )
      continue;
    if (written) writeShared(session, `#include <${header}>`);
    else session.share(`#include <${header}>`);
  }
}

async function showMessage(session: Session, { at, severity, text }: StepOf<'message'>): Promise<void> {
  const message = (await expand(session, [text], 'keep')).join();
  if (severity === 'error') throw IffeError.at(at, message);
  session.world.narrator.warn(at, message);
}

async function add(session: Session, { at, list, words }: StepOf<'add'>): Promise<void> {
  const { state } = session;
  await warnOfUnsetNames(session, at, words);
  const isAnswer = state.variables.get(list) !== undefined && !state.done.get(`text ${list}`);
  if (isAnswer || Object.hasOwn(TARGET_VARIABLES, list))
    throw IffeError.at(at, `add: ${list} is an answer, so it cannot name a list too`);
  addToList(session, list, await expandWords(session, words));
}

export async function runSimpleStep(session: Session, step: SimpleStep): Promise<void> {
  const { header, narrator } = session.world;
  switch (step.kind) {
    case 'set':
      return applySetting(session, step, step.at);
    case 'open':
      return openHeader(session, step.at);
    case 'warning':
      return narrator.warn(step.at, step.message);
    case 'inc':
      return readMacroNames(session, step);
    case 'ref':
      return refer(session, step);
    case 'use':
      return usePrereqs(session, step);
    case 'add':
      return add(session, step);
    case 'project':
      return startProject(session, step);
    case 'default':
      return applyDefault(session, step);
    case 'string':
      return defineString(session, step);
    case 'mkdir':
      return makeDirectories(session, step);
    case 'settle':
      return settleOptions(session, step.variables);
    case 'message':
      return showMessage(session, step);
    case 'print':
      return step.shared ? writeShared(session, step.text) : header.write(`${step.text}\n`);
    case 'supply':
      return supply(session, step);
    case 'include':
      return include(session, step);
    case 'version':
    case 'api':
      header.addToEnd(step);
      return openHeader(session, step.at);
  }
}
