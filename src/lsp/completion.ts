import { CompletionItemKind, CompletionItemTag, InsertTextFormat } from 'vscode-languageserver';
import type { CompletionItem, Position } from 'vscode-languageserver';
import { bodyOf, contains } from '../ast/index.js';
import { blockKinds, directiveKinds } from '../codegen/index.js';
import { options } from '../plan/index.js';
import { firstLineOf, statementAt } from './document.js';
import type { Document } from './document.js';
import { keywords, tests } from './vocabulary.js';
import type { Entry } from './vocabulary.js';

type Expected = 'statement' | 'test' | 'option' | 'macro' | 'block' | 'nothing';

const BRANCH = String.raw`\s*(?:(?:else|endif)\s+)*`;
const PREFIX = String.raw`${BRANCH}(?:(?:if|elif)\s+)?(?:\S+\s+=\s+)?(?:[-?]\s+)?(?:!\s+)?`;

/** By the text of the statement before the word that is being typed. The first match counts. */
const expectations: readonly (readonly [RegExp, Expected])[] = [
  [/\$\{?$/, 'macro'],
  [/(?:^|\s)#/, 'nothing'],
  [new RegExp(`^${BRANCH}$`), 'statement'],
  [new RegExp(String.raw`^${BRANCH}set\s+-*$`), 'option'],
  [new RegExp(String.raw`^${BRANCH}(?:${[...directiveKinds.keys()].join('|')}|ref)\s`), 'nothing'],
  [new RegExp(String.raw`^${PREFIX}(?:\w+,)*$`), 'test'],
  [new RegExp(String.raw`^${PREFIX}(?:\(|exp\s+\S+\s|exp\s+\()`), 'macro'],
  [/\s$/, 'block'],
];

/** The word that is being typed is mostly not valid yet, so the text says more than the tree. */
function expectedAt(document: Document, offset: number): Expected {
  const statement = statementAt(document, offset);
  const blocks = statement?.kind === 'test' ? statement.blocks : [];
  const inBody = blocks.some(
    (block) => offset > block.opener.range.end.offset && contains({ range: bodyOf(block) }, offset),
  );
  if (inBody) return 'macro';
  const lineStart = offset === 0 ? 0 : document.text.lastIndexOf('\n', offset - 1) + 1;
  const closed = blocks.findLast(({ range }) => range.end.offset <= offset && range.end.offset >= lineStart);
  if (closed)
    return /^\s[^#]*$/.test(document.text.slice(closed.range.end.offset, offset)) ? 'block' : 'nothing';
  const start = Math.min(lineStart, statement?.range.start.offset ?? lineStart);
  const before = document.text.slice(start, offset).replaceAll('\\\n', ' ');
  return expectations.find(([pattern]) => pattern.test(before))?.[1] ?? 'nothing';
}

function wordItems(entries: ReadonlyMap<string, Entry>, kind: CompletionItemKind): CompletionItem[] {
  return [...entries].map(([label, { summary, example }]) => ({
    label,
    kind,
    detail: example,
    documentation: summary,
  }));
}

function blockItems(takesSnippets: boolean): CompletionItem[] {
  const offered = [...blockKinds].filter(([name, { role }]) => name !== '' && role !== 'ignored');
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

function macroItems(document: Document, offset: number): CompletionItem[] {
  return document.names.visibleAt(offset).map(({ name, statement, needsConfig }) => ({
    label: name,
    kind: CompletionItemKind.Constant,
    detail: `${firstLineOf(document, statement.range)}${needsConfig ? ' (under --config)' : ''}`,
    sortText: `${needsConfig ? 1 : 0}${name}`,
  }));
}

function itemsFor(
  expected: Expected,
  document: Document,
  offset: number,
  takesSnippets: boolean,
): CompletionItem[] {
  switch (expected) {
    case 'statement':
      return [
        ...itemsFor('test', document, offset, takesSnippets),
        ...wordItems(keywords, CompletionItemKind.Keyword),
      ];
    case 'test':
      return [...wordItems(tests, CompletionItemKind.Function), ...blockItems(takesSnippets)];
    case 'option':
      return Object.entries(options).map(([label, { value, summary }]) => ({
        label,
        kind: CompletionItemKind.Property,
        detail: value,
        documentation: summary,
      }));
    case 'macro':
      return macroItems(document, offset);
    case 'block':
      return blockItems(takesSnippets);
    case 'nothing':
      return [];
  }
}

export function complete(document: Document, position: Position, takesSnippets: boolean): CompletionItem[] {
  const { text, lines } = document;
  const offset = lines.offsetAt(position);
  const lineSoFar = text.slice(lines.offsetAt({ line: position.line, character: 0 }), offset);
  // Only an option's name holds a hyphen.
  const typed = /\bset\s+-*(\w[\w-]*)$/.exec(lineSoFar)?.[1] ?? /\b\w+$/.exec(lineSoFar)?.[0] ?? '';
  const start = offset - typed.length;
  const range = { start: lines.positionAt(start), end: lines.positionAt(offset) };
  return itemsFor(expectedAt(document, start), document, start, takesSnippets).map(
    ({ insertText, ...item }) => ({
      ...item,
      textEdit: { range, newText: insertText ?? item.label },
    }),
  );
}
