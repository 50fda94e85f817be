// What the name under the cursor is, and everywhere that it is defined or read.
import { contains, prereqsOf } from '../ast/index.js';
import type { Directive, Test, Word } from '../ast/index.js';
import type { Definition } from '../lint/index.js';
import { statementAt, touches } from './document.js';
import type { Document } from './document.js';
import type { Span } from './lines.js';
import { mentionsIn } from './mentions.js';

export interface Target {
  /** The macros under the cursor. One word may define several macros, and one macro may have several names. */
  readonly names: readonly string[];
  readonly range: Span;
  /** Set if the cursor is on the word that defines the macros. */
  readonly word?: Word;
}

export interface Occurrence {
  readonly range: Span;
  readonly defines: boolean;
}

const definingWords = (statement: Directive | Test): Word[] =>
  statement.kind === 'test'
    ? [...(statement.name ? [statement.name] : []), ...statement.operands, ...prereqsOf(statement)]
    : statement.operands.slice(0, 1);

export function targetAt(document: Document, offset: number): Target | undefined {
  const mention = mentionsIn(document).find(({ range }) => touches(range, offset));
  const isDefined = mention && document.names.definitionsOf(mention.name).length > 0;
  const statement = statementAt(document, offset);
  const words = statement && !isDefined ? definingWords(statement) : [];
  const word = words.find((each) => contains(each, offset));
  const names = (word ? document.names.visibleAt(Infinity) : [])
    .map(({ name }) => name)
    .filter((name) => statement?.kind !== 'test' || word !== statement.name || name === word?.text)
    .filter((name) => document.names.definitionsOf(name).some(({ range }) => range === word?.range));
  if (word && names.length > 0) return { names, range: word.range, word };
  return mention && (isDefined || mention.role !== 'word')
    ? { names: [mention.name], range: mention.range }
    : undefined;
}

/** The `pass{` or `fail{` block that assigns a variable. */
export function assigningBlock({ statement, range }: Definition): Span | undefined {
  if (statement.kind !== 'test') return undefined;
  return statement.blocks.find(({ opener }) => opener.range === range)?.range;
}

/** Where a definition is written. For a shell variable that is its assignment, if that can be told. */
export function placeOfDefinition(document: Document, definition: Definition): Span {
  const block = assigningBlock(definition);
  const assignment =
    block &&
    mentionsIn(document).find(
      ({ name, range, role }) =>
        name === definition.name && role !== 'read' && touches(block, range.start.offset),
    );
  return (assignment ?? definition).range;
}

/** Every place that defines or reads a target, in source order. */
export function occurrencesOf(document: Document, { names }: Target): Occurrence[] {
  const read = mentionsIn(document)
    .filter(({ name }) => names.includes(name))
    .map(({ range, role }) => ({ range, defines: role === 'assignment' }));
  const defined = names
    .flatMap((name) => document.names.definitionsOf(name))
    .map((definition) => ({ range: placeOfDefinition(document, definition), defines: true }));
  const distinct = new Map([...read, ...defined].map((each) => [each.range.start.offset, each]));
  return [...distinct.values()].sort((a, b) => a.range.start.offset - b.range.start.offset);
}
