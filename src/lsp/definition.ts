import type { Location, Position } from 'vscode-languageserver';
import type { Definition } from '../lint/index.js';
import { identifierAt, toRange } from './document.js';
import type { Document } from './document.js';

/** The definitions that can have run before an offset, or else all that the file has. */
export function definitionsFor({ names }: Document, name: string, offset: number): readonly Definition[] {
  const earlier = names.definitionsAt(name, offset);
  return earlier.length > 0 ? earlier : names.definitionsOf(name);
}

export function findDefinitions(document: Document, position: Position): Location[] {
  const offset = document.lines.offsetAt(position);
  const definitions = definitionsFor(document, identifierAt(document, offset).name, offset);
  return definitions.map(({ range }) => ({ uri: document.uri, range: toRange(range) }));
}
