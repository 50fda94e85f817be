// Definitions, references, highlights and links.
import { pathToFileURL } from 'node:url';
import { DocumentHighlightKind, Range } from 'vscode-languageserver';
import type { DocumentHighlight, DocumentLink, Location } from 'vscode-languageserver';
import { contains } from '../ast/index.js';
import type { Definition } from '../lint/index.js';
import type { Document } from './document.js';
import { namedFiles } from './named-files.js';

import { occurrencesOf, placeOfDefinition, targetAt } from './targets.js';
import type { Occurrence } from './targets.js';
import type { Workspace } from './workspace.js';

/** The definitions that can have run before an offset, or else all that the file has. */
export function definitionsFor({ names }: Document, name: string, offset: number): readonly Definition[] {
  const earlier = names.definitionsAt(name, offset);
  return earlier.length > 0 ? earlier : names.definitionsOf(name);
}

/** Go to definition. On a file's name it leads to that file, since some editors do not follow document links. */
export function findDefinitions(document: Document, offset: number, workspace: Workspace): Location[] {
  const { uri, lines } = document;
  const target = targetAt(document, offset);
  if (target?.word) return [{ uri, range: lines.rangeOf(target.range) }];
  if (target) {
    return target.names
      .flatMap((name) => definitionsFor(document, name, offset))
      .map((definition) => ({ uri, range: lines.rangeOf(placeOfDefinition(document, definition)) }));
  }
  const named = namedFiles(document).find((word) => contains(word, offset));
  const path = named && workspace.find(uri, named.text);
  return path === undefined ? [] : [{ uri: pathToFileURL(path).href, range: Range.create(0, 0, 0, 0) }];
}

function occurrencesAt(document: Document, offset: number): Occurrence[] {
  const target = targetAt(document, offset);
  return target ? occurrencesOf(document, target) : [];
}

export function findReferences(document: Document, offset: number, withDefinitions: boolean): Location[] {
  return occurrencesAt(document, offset)
    .filter(({ defines }) => withDefinitions || !defines)
    .map(({ range }) => ({ uri: document.uri, range: document.lines.rangeOf(range) }));
}

export function findHighlights(document: Document, offset: number): DocumentHighlight[] {
  return occurrencesAt(document, offset).map(({ range, defines }) => ({
    range: document.lines.rangeOf(range),
    kind: defines ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

export function findLinks(document: Document, workspace: Workspace): DocumentLink[] {
  return namedFiles(document).flatMap(({ text, range }) => {
    const path = workspace.find(document.uri, text);
    return path === undefined
      ? []
      : { range: document.lines.rangeOf(range), target: pathToFileURL(path).href };
  });
}
