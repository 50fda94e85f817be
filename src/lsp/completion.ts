import { CompletionItemKind, CompletionItemTag, InsertTextFormat } from 'vscode-languageserver';
import type { CompletionItem } from 'vscode-languageserver';
import { forEachStatement, textOf } from '../ast/index.js';
import { blockKindOf, blockKinds, testKindOf, testKinds, verbKinds } from '../codegen/index.js';
import { DIRECTORIES, FLAG_VARIABLES, holdsStatements, options } from '../plan/index.js';
import { firstLineOf, simpleStatements } from './document.js';
import type { Document } from './document.js';
import { blocksAround, expectationAt } from './expectation.js';
import type { Expectation } from './expectation.js';
import { spanBetween } from './lines.js';
import { HEADER_FILES, keywords, lists, operandsOf, tests, variables } from './vocabulary.js';
import type { Entry } from './vocabulary.js';
import { LIBRARIES } from './well-known.js';
import type { Workspace } from './workspace.js';

/** The word that is being typed. */
interface Place {
  readonly document: Document;
  readonly start: number;
  readonly typed: string;
  readonly workspace: Workspace;
  readonly takesSnippets: boolean;
}

const plainItems = (labels: readonly string[], kind: CompletionItemKind): CompletionItem[] =>
  [...new Set(labels)].map((label) => ({ label, kind }));

function wordItems(entries: Iterable<[string, Entry]>, kind: CompletionItemKind): CompletionItem[] {
  return [...entries].map(([label, { summary, example }]) => ({
    label,
    kind,
    detail: example,
    documentation: summary,
  }));
}

/** The keywords that can start a statement. `elif`, `else` and `endif` are offered only inside an `if`. */
function keywordItems({ document, start }: Place): CompletionItem[] {
  let isInIf = false;
  forEachStatement(document.program.statements, (statement) => {
    if (statement.kind !== 'if' || statement.range.start.offset >= start) return;
    isInIf ||= start <= (statement.endif?.range.start.offset ?? Infinity);
  });
  const fitting = [...keywords].filter(
    ([word]) => !verbKinds.has(word) && (isInIf || !/^(?:elif|else|endif)$/.test(word)),
  );
  return wordItems(fitting, CompletionItemKind.Keyword);
}

/** The blocks that can come next. A role that the statement already has is not offered again. */
function blockItems({ document, start, takesSnippets }: Place, takesSource = true): CompletionItem[] {
  const earlier = blocksAround(document, start).filter(({ range }) => range.end.offset < start);
  const taken = [
    'ignored',
    ...(takesSource ? [] : ['source']),
    ...earlier.map(({ name }) => blockKindOf(name).role),
  ];
  const offered = [...blockKinds].filter(([name, { role }]) => name !== '' && !taken.includes(role));
  return offered.map(([name, { summary }]) => ({
    label: `${name}{`,
    kind: CompletionItemKind.Struct,
    documentation: summary,
    ...(/^(?:yes|no)$/.test(name) && { tags: [CompletionItemTag.Deprecated] }),
    ...(takesSnippets && {
      insertText: name === 'note' ? 'note{ $1 }end' : `${name}{\n\t$0\n}end`,
      insertTextFormat: InsertTextFormat.Snippet,
    }),
  }));
}

/** The answers so far, and the variables of the given kinds. */
function nameItems({ document, start }: Place, kinds: RegExp): CompletionItem[] {
  return document.names
    .visibleAt(start)
    .filter(({ name, variable }) => !lists.has(name) && (!variable || kinds.test(variable.kind)))
    .map(({ name, statement, needsConfig, variable }) => ({
      label: name,
      kind: variable ? CompletionItemKind.Variable : CompletionItemKind.Constant,
      detail: `${firstLineOf(document, statement.range)}${needsConfig ? ' (under --config or --autoconf)' : ''}`,
      documentation: variable?.summary,
      sortText: `${needsConfig ? 1 : 0}${name}`,
    }));
}

function listItems({ document, start }: Place): CompletionItem[] {
  const own = simpleStatements(document)
    .flatMap((statement) =>
      statement.kind === 'directive' && statement.keyword.text === 'add'
        ? statement.operands.slice(0, 1)
        : [],
    )
    .filter(({ text, range }) => range.start.offset !== start && !lists.has(text));
  return [
    ...wordItems(lists, CompletionItemKind.Variable),
    ...plainItems(textOf(own), CompletionItemKind.Variable),
  ];
}

function fileItems({ document, typed, workspace }: Place): CompletionItem[] {
  const directory = typed.slice(0, typed.lastIndexOf('/') + 1);
  return workspace
    .list(document.uri, directory)
    .filter((name) => !name.startsWith('.'))
    .map((name) => ({
      label: `${directory}${name}`,
      kind: name.endsWith('/') ? CompletionItemKind.Folder : CompletionItemKind.File,
      insertText: `${directory}${name}`.replace(/[\s\\]/g, '\\$&'),
    }));
}

/** Whether to offer a name after `run`: a directory, or a file that can be run and is not this document. */
function isRunnable(name: string, { document, workspace }: Place): boolean {
  if (name.endsWith('/')) return true;
  return (holdsStatements(name) || /\.(?:c|sh)$/.test(name)) && !workspace.isOwnName(document.uri, name);
}

function prereqItems(place: Place): CompletionItem[] {
  return place.typed.startsWith('-')
    ? plainItems(LIBRARIES, CompletionItemKind.Module)
    : plainItems(HEADER_FILES, CompletionItemKind.File);
}

/** The usual operands of some tests. That of `tst` is the author's to choose, so blocks are offered instead. */
function operandItems(words: readonly string[], place: Place): CompletionItem[] {
  if (words.includes('ref')) return prereqItems(place);
  if (words.every((word) => testKinds.get(word)?.needsSource)) return blockItems(place);
  return plainItems(words.flatMap(operandsOf), CompletionItemKind.Value);
}

function itemsFor(expected: Expectation, place: Place): CompletionItem[] {
  switch (expected.kind) {
    case 'statement':
      return [...itemsFor({ kind: 'test' }, place), ...keywordItems(place)];
    case 'acted-on':
      return place.typed.startsWith('-') ? prereqItems(place) : wordItems(tests, CompletionItemKind.Function);
    case 'test': {
      const isInList = place.document.text[place.start - 1] === ',';
      const others = isInList
        ? []
        : [...wordItems(verbKinds, CompletionItemKind.Keyword), ...blockItems(place)];
      return [...wordItems(tests, CompletionItemKind.Function), ...others];
    }
    case 'operand':
      return operandItems(expected.tests, place);
    case 'prereq': {
      const takesPrereqs = !expected.tests.some((word) =>
        /^(?:cmd|pth|opt|with|val|iff|nop|run|os|cpu|endian|pkg)$/.test(word),
      );
      const takesBlocks = !expected.tests.includes('ref') && !place.typed.startsWith('-');
      // A source block would turn a word such as `os` into a test of the author's own.
      const takesSource = expected.tests.every((word) => testKindOf(word, true) === testKindOf(word, false));
      return [
        ...(takesPrereqs ? prereqItems(place) : []),
        ...(takesBlocks ? blockItems(place, takesSource) : []),
      ];
    }
    case 'option':
      return Object.entries(options).map(([label, { value, summary }]) => ({
        label,
        kind: CompletionItemKind.Property,
        detail: value,
        documentation: summary,
      }));
    case 'macro':
      return [...nameItems(place, /text|string/), ...wordItems(variables, CompletionItemKind.Variable)];
    case 'slot':
      return [...nameItems(place, /./), ...wordItems([...variables, ...lists], CompletionItemKind.Variable)];
    case 'settable':
      return plainItems(['CC', ...FLAG_VARIABLES, ...Object.keys(DIRECTORIES)], CompletionItemKind.Variable);
    case 'option-default':
      return plainItems(['yes', 'no', 'auto'], CompletionItemKind.Value);
    case 'directory':
      return fileItems(place).filter(({ kind }) => kind === CompletionItemKind.Folder);
    case 'c-macro':
      return nameItems(place, /string/);
    case 'list':
      return listItems(place);
    case 'header':
      return plainItems(HEADER_FILES, CompletionItemKind.File);
    case 'file':
      return fileItems(place);
    case 'runnable-file':
      return fileItems(place).filter(({ label }) => isRunnable(label, place));
    case 'block':
      return blockItems(place);
    case 'nothing':
      return [];
  }
}

export function complete(
  document: Document,
  offset: number,
  workspace: Workspace,
  takesSnippets: boolean,
): CompletionItem[] {
  const { start, expected } = expectationAt(document, offset);
  const typed = document.text.slice(start, offset);
  // Typing a slash triggers completion, for paths. In code a slash mostly starts a comment, so nothing is offered.
  if (/^(?:(?:c-)?macro|slot)$/.test(expected.kind) && document.text[offset - 1] === '/') return [];
  const range = document.lines.rangeOf(spanBetween(start, offset));
  return itemsFor(expected, { document, start, typed, workspace, takesSnippets }).map(
    ({ insertText, ...item }) => ({
      ...item,
      textEdit: { range, newText: insertText ?? item.label },
    }),
  );
}
