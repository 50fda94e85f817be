// Renames a macro, variable or list whose name the author chose, and refuses wherever the file could change its meaning.
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Range, WorkspaceEdit } from 'vscode-languageserver';
import type { Word } from '../ast/index.js';
import { planTest } from '../codegen/index.js';
import { analyze } from '../lint/index.js';
import type { Analysis, Definition, TestFacts } from '../lint/index.js';
import { DIRECTORIES, holdsStatements, isFlagVariable, isIdentifier, STANDARD_LISTS } from '../plan/index.js';
import { COMMAND_LINE } from '../source/index.js';
import { firstLineOf, textAt } from './document.js';
import type { Document } from './document.js';
import type { Span } from './lines.js';
import { mentionsIn } from './mentions.js';
import { namedFiles } from './named-files.js';
import { assigningBlock, targetAt } from './targets.js';
import type { Target } from './targets.js';
import { C_KEYWORDS } from './well-known.js';
import type { Workspace } from './workspace.js';

/** A word that names a macro: `NAME` of `NAME =` or `exp NAME`, or `wide` of `tst wide`, which makes `_wide`. */
interface Naming {
  readonly word: Word;
  /** The names that the macro would have if the word were changed to this text. */
  readonly spell: (text: string) => string[];
}

interface Renamable {
  readonly target: Target;
  readonly namings: readonly [Naming, ...Naming[]];
  readonly spellings: readonly string[];
}

const refusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message);

const lineOf = ({ lines }: Document, { start }: Span): number => lines.positionAt(start.offset).line + 1;

/** A test's blocks can read its operand, as ID and TEST in C or as $v in the shell. */
function readsOperand(document: Document, { test }: TestFacts): boolean {
  return mentionsIn(document).some(
    ({ name, role, statement }) => statement === test && role === 'read' && /^(?:ID|TEST|v)$/.test(name),
  );
}

/** The variables and lists that a run, or a template, knows by name. */
const isReserved = (name: string): boolean =>
  /^(?:CC|LIBOBJS|PKG_CONFIG\w*)$/.test(name) ||
  isFlagVariable(name) ||
  STANDARD_LISTS.includes(name) ||
  Object.hasOwn(DIRECTORIES, name);

function namingOf(document: Document, definition: Definition): Naming {
  const { name, statement, range, variable } = definition;
  const facts = statement.kind === 'test' ? document.tests.get(statement) : undefined;
  const place = `'${firstLineOf(document, statement.range)}' on line ${lineOf(document, statement.range)}`;
  if (variable) {
    const named = statement.kind === 'directive' ? statement.operands[0] : facts?.test.name;
    if (named?.range !== range) throw refusal(`${name} cannot be renamed: its name follows from ${place}.`);
    if (isReserved(name)) throw refusal(`${name} cannot be renamed: iffe gives this name a meaning.`);
    return { word: named, spell: (text) => [text] };
  }
  if (facts?.test.name?.range === range && facts.test.name.text === name)
    return { word: facts.test.name, spell: (text) => [text] };
  const word = facts?.test.operands.find((operand) => operand.range === range);
  if (word && facts?.request.formula) return { word, spell: (text) => [text] };
  if (!word || !facts?.request.source) {
    const advice = word ? ' To choose a name, write NAME = before the test.' : '';
    throw refusal(`${name} cannot be renamed: its name follows from ${place}.${advice}`);
  }
  if (facts.request.tests.length > 1)
    throw refusal(`${name} cannot be renamed: its operand names other macros too, in ${place}.`);
  if (readsOperand(document, facts))
    throw refusal(`${name} cannot be renamed: a block reads its operand as ID, TEST or $v, in ${place}.`);
  const spell = (text: string): string[] =>
    planTest({ ...facts.request, operands: [text] }, COMMAND_LINE).probes.flatMap(({ macro }) => [
      macro.plain,
      macro.config,
    ]);
  return { word, spell };
}

/** The first file that the document runs or reads, directly or not, which has one of the names as a word. */
function otherFileWith(
  document: Document,
  names: readonly string[],
  workspace: Workspace,
): string | undefined {
  const seen = new Set<string>();
  const search = (analysis: Analysis): string | undefined => {
    for (const { text: file } of namedFiles(analysis)) {
      const path = workspace.find(document.uri, file);
      if (path === undefined || seen.has(path)) continue;
      seen.add(path);
      const text = workspace.read(path) ?? '';
      const inner = holdsStatements(file) ? analyze(text, { settings: document.settings }) : undefined;
      const words = new Set(text.match(/\w+/g));
      if (names.some((name) => words.has(name) || inner?.names.definitionsOf(name).length)) return file;
      const deeper = inner && search(inner);
      if (deeper !== undefined) return deeper;
    }
    return undefined;
  };
  return search(document);
}

function renamableAt(document: Document, offset: number, workspace: Workspace): Renamable {
  const target = targetAt(document, offset);
  const [name] = target?.names ?? [];
  if (!target || name === undefined) throw refusal('There is no macro here to rename.');
  const [error] = document.diagnostics;
  if (error) throw refusal(`Mend the syntax error on line ${lineOf(document, error.range)} first.`);

  const namingsOf = (names: readonly string[]): Naming[] => {
    const definitions = names.flatMap((each) => document.names.definitionsOf(each));
    const namings = definitions
      .filter((each) => !assigningBlock(each))
      .map((each) => namingOf(document, each));
    return [...new Map(namings.map((naming) => [naming.word, naming])).values()];
  };
  const [first] = namingsOf(target.names);
  if (!first) {
    const isVariable = document.names.definitionsOf(name).length > 0;
    const reason = isVariable ? 'it is a variable of a shell block' : 'no statement of this file defines it';
    throw refusal(`${name} cannot be renamed: ${reason}.`);
  }
  const spellings = first.spell(first.word.text);
  const others = namingsOf(spellings).filter(({ word }) => word !== first.word);
  const unlike = others.find(({ word, spell }) => spell(word.text).join() !== spellings.join());
  if (unlike) {
    const lines = [first, unlike].map(({ word }) => lineOf(document, word.range)).join(' and ');
    throw refusal(`${name} cannot be renamed: lines ${lines} name it in different ways.`);
  }
  const doubtful = mentionsIn(document).find((each) => each.role === 'word' && spellings.includes(each.name));
  if (doubtful) {
    const line = lineOf(document, doubtful.range);
    throw refusal(
      `${name} cannot be renamed: on line ${line}, ${doubtful.name} may be the macro or mere text.`,
    );
  }
  const file = otherFileWith(document, spellings, workspace);
  if (file !== undefined) throw refusal(`${name} cannot be renamed: ${file} has it too.`);
  return { target, namings: [first, ...others], spellings };
}

export function prepareRename(
  document: Document,
  offset: number,
  workspace: Workspace,
): { range: Range; placeholder: string } {
  const { range } = renamableAt(document, offset, workspace).target;
  return {
    range: document.lines.rangeOf(range),
    placeholder: textAt(document, range).replaceAll('\\\n', ''),
  };
}

/** The word to write so that one spelling of the macro is `name`. It is `name` less some prefix, if any fits. */
function wordFor({ spell }: Naming, index: number, name: string): string | undefined {
  const tails = [0, ...[...name.matchAll(/_/g)].map((match) => match.index + 1)].map((cut) =>
    name.slice(cut),
  );
  return [...tails.map((tail) => tail.toLowerCase()), ...tails].find(
    (tail) => tail !== '' && spell(tail)[index] === name,
  );
}

const isKeyword = (name: string): boolean =>
  C_KEYWORDS.includes(name) || analyze(`${name} = lib a`).names.definitionsOf(name).length === 0;

function newSpellings({ target, namings, spellings }: Renamable, newName: string): string[] {
  const naming = namings.find(({ word }) => word === target.word) ?? namings[0];
  const index = spellings.indexOf(target.names[0] ?? '');
  const word = target.word ? newName : wordFor(naming, index, newName);
  if (word === undefined) {
    const example = naming.spell('name')[index] ?? '';
    throw refusal(`This macro is named after its test's operand, so the new name must be like ${example}.`);
  }
  return naming.spell(word);
}

export function rename(
  document: Document,
  offset: number,
  newName: string,
  workspace: Workspace,
): WorkspaceEdit {
  const renamable = renamableAt(document, offset, workspace);
  const { namings, spellings } = renamable;
  if (!isIdentifier(newName)) throw refusal(`'${newName}' is not a name in C.`);
  const renamed = newSpellings(renamable, newName);
  const fresh = renamed.filter((name) => !spellings.includes(name));
  for (const name of fresh) {
    if (isReserved(name)) throw refusal(`iffe gives ${name} a meaning of its own.`);
    if (isKeyword(name)) throw refusal(`${name} is a keyword.`);
    const taken =
      document.names.definitionsOf(name)[0] ?? mentionsIn(document).find((each) => each.name === name);
    if (taken) throw refusal(`${name} is in use already, on line ${lineOf(document, taken.range)}.`);
  }
  const file = otherFileWith(document, fresh, workspace);
  if (file !== undefined) throw refusal(`${newName} is in use already, in ${file}.`);

  const { lines, uri } = document;
  const definitions = namings.map((naming) => {
    const word = wordFor(naming, 0, renamed[0] ?? '');
    if (word === undefined)
      throw refusal(`Line ${lineOf(document, naming.word.range)} cannot have this name.`);
    return lines.replace(naming.word.range, word);
  });
  const uses = mentionsIn(document).flatMap(({ name, range }) => {
    const text = renamed[spellings.indexOf(name)];
    return text === undefined ? [] : lines.replace(range, text);
  });
  return { changes: { [uri]: [...definitions, ...uses] } };
}
