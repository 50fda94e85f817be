// One version of an open file, analysed once.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { contains, forEachStatement } from '../ast/index.js';
import type { Directive, Test } from '../ast/index.js';
import { analyze, lint } from '../lint/index.js';
import type { Analysis, Problem } from '../lint/index.js';
import type { FileReader, Setting } from '../plan/index.js';
import { Lines } from './lines.js';
import type { Span } from './lines.js';

export interface Document extends Analysis {
  readonly uri: string;
  /** The text as the editor holds it, with its own line ends. */
  readonly original: string;
  /** The options that the file is assumed to run with. */
  readonly settings: readonly Setting[];
  readonly problems: readonly Problem[];
  readonly lines: Lines;
  /** The other files that the analysis read, as they were then. */
  readonly others: ReadonlyMap<string, string | undefined>;
}

const analysed = new WeakMap<TextDocument, Document>();

export function documentOf(open: TextDocument, settings: readonly Setting[], readFile: FileReader): Document {
  const original = open.getText();
  const known = analysed.get(open);
  const isCurrent = known?.original === original && known.settings === settings;
  if (isCurrent && [...known.others].every(([file, text]) => readFile(file) === text)) return known;
  const others = new Map<string, string | undefined>();
  const read: FileReader = (file) => others.set(file, readFile(file)).get(file);
  const analysis = analyze(original, { settings, earlier: known, read });
  const lines = new Lines(original, analysis.text);
  const document = {
    ...analysis,
    uri: open.uri,
    original,
    settings,
    problems: lint(analysis),
    lines,
    others,
  };
  analysed.set(open, document);
  return document;
}

/** The tests, conditions and directives, in source order. */
export function simpleStatements({ program }: Analysis): (Directive | Test)[] {
  const found: (Directive | Test)[] = [];
  forEachStatement(program.statements, (statement) => {
    if (statement.kind === 'test' || statement.kind === 'directive') found.push(statement);
  });
  return found;
}

export function statementAt(document: Document, offset: number): Directive | Test | undefined {
  return simpleStatements(document).findLast((statement) => contains(statement, offset));
}

export const textAt = ({ text }: Analysis, { start, end }: Span): string =>
  text.slice(start.offset, end.offset);

export const touches = ({ start, end }: Span, offset: number): boolean =>
  start.offset <= offset && offset <= end.offset;

const LONGEST_SUMMARY = 100;

/** The first line of a range's text, which serves as its label in a list. */
export function firstLineOf({ text }: Document, { start, end }: Span): string {
  const head = text.slice(start.offset, Math.min(end.offset, start.offset + LONGEST_SUMMARY));
  return (head.split('\n', 1)[0] ?? '').replace(/\s+/g, ' ').trim();
}
