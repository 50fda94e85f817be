// One version of an open file, analysed once, and the conversion of its positions.
import type * as lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { contains, forEachStatement } from '../ast/index.js';
import type { Directive, Test } from '../ast/index.js';
import { analyze, lint } from '../lint/index.js';
import type { Analysis, Problem } from '../lint/index.js';
import type { Position, Range } from '../source/index.js';

export interface Document extends Analysis {
  readonly uri: string;
  readonly version: number;
  readonly problems: readonly Problem[];
  /** As the editor holds it, with its own line ends. */
  readonly original: TextDocument;
  /** Converts between the editor's positions and offsets in `text`. */
  readonly lines: TextDocument;
}

const analysed = new WeakMap<TextDocument, Document>();

export function documentOf(original: TextDocument): Document {
  const { uri, version } = original;
  const known = analysed.get(original);
  if (known?.version === version) return known;
  const analysis = analyze(original.getText(), { earlier: known });
  const lines = TextDocument.create(uri, 'iffe', version, analysis.text);
  const document = { ...analysis, uri, version, problems: lint(analysis), original, lines };
  analysed.set(original, document);
  return document;
}

const toPosition = ({ line, column }: Position): lsp.Position => ({ line: line - 1, character: column - 1 });

export const toRange = ({ start, end }: Range): lsp.Range => ({
  start: toPosition(start),
  end: toPosition(end),
});

/** The test, condition or directive that holds an offset. */
export function statementAt({ program }: Document, offset: number): Directive | Test | undefined {
  let found: Directive | Test | undefined;
  forEachStatement(program.statements, (statement) => {
    if ((statement.kind === 'test' || statement.kind === 'directive') && contains(statement, offset))
      found = statement;
  });
  return found;
}

/** The identifier that touches an offset, in a statement or in a block. */
export function identifierAt({ text, lines }: Document, offset: number): { name: string; range: lsp.Range } {
  let [start, end] = [offset, offset];
  while (/\w/.test(text[start - 1] ?? '')) start--;
  while (/\w/.test(text[end] ?? '')) end++;
  return {
    name: text.slice(start, end),
    range: { start: lines.positionAt(start), end: lines.positionAt(end) },
  };
}

const LONGEST_SUMMARY = 100;

/** The start of a range, to stand for it in a list. */
export function firstLineOf({ text }: Document, { start, end }: Range): string {
  const head = text.slice(start.offset, Math.min(end.offset, start.offset + LONGEST_SUMMARY));
  return (head.split('\n', 1)[0] ?? '').replace(/\s+/g, ' ').trim();
}
