// Tells whether a statement still asks what it asked in another version of its file, wherever it has moved.
import { createHash } from 'node:crypto';
import { partsOf, textOf } from '../ast/index.js';
import type { Directive, Statement, Test } from '../ast/index.js';
import { blockKindOf, blockLanguage } from '../codegen/index.js';
import type { Analysis } from '../lint/index.js';
import { mentionsIn } from './mentions.js';

type SimpleStatement = Directive | Test;

const digest = (...parts: unknown[]): string =>
  createHash('sha1').update(JSON.stringify(parts)).digest('base64');

/** The words and blocks of a statement, without its layout, comments and note. */
function wording(statement: SimpleStatement): unknown[] {
  if (statement.kind === 'directive') return textOf([statement.keyword, ...statement.operands]);
  return partsOf(statement).flatMap((part): unknown[] => {
    if (part.kind === 'word') return [part.text];
    return blockKindOf(part.name).role === 'note' ? [] : [[part.name, part.inline, part.lines]];
  });
}

/** Whether a statement can change the answer of any later probe, by flags, headers, text or files. */
function bearsOnLaterProbes(statement: SimpleStatement): boolean {
  if (statement.kind === 'directive')
    return !/^(?:comment|ver|api|add|warning|error)$/.test(statement.keyword.text);
  const { tests, operands, blocks } = statement;
  return (
    statement.verb !== undefined ||
    statement.default !== undefined ||
    tests.some(({ text }) => text === 'ref' || text === 'run') ||
    (tests.length === 0 && operands.length > 0) ||
    blocks.some(({ name }) => blockLanguage(name) === 'shell')
  );
}

function namesReadBy(analysis: Analysis): Map<Statement, Set<string>> {
  const read = new Map<Statement, Set<string>>();
  for (const { statement, name } of mentionsIn(analysis))
    read.set(statement, (read.get(statement) ?? new Set<string>()).add(name));
  return read;
}

/**
 * A fingerprint for each statement. It covers the statement's words, the conditions that lead to it, the
 * statements whose macros it reads, and every earlier one that bears on later probes.
 */
export function fingerprintsOf(analysis: Analysis): Map<string, SimpleStatement> {
  const read = namesReadBy(analysis);
  const byStatement = new Map<Statement, string>();
  const byFingerprint = new Map<string, SimpleStatement>();
  const repeats = new Map<string, number>();
  let setup = '';

  function take(statement: SimpleStatement, conditions: string): string {
    const sources = [...(read.get(statement) ?? [])]
      .flatMap((name) => analysis.names.definitionsAt(name, statement.range.start.offset))
      .map((definition) => byStatement.get(definition.statement));
    const meaning = digest(wording(statement), conditions, sources, setup);
    const repeat = repeats.get(meaning) ?? 0;
    const fingerprint = `${meaning}${repeat}`;
    repeats.set(meaning, repeat + 1);
    byStatement.set(statement, fingerprint);
    byFingerprint.set(fingerprint, statement);
    if (bearsOnLaterProbes(statement)) setup = fingerprint;
    return fingerprint;
  }

  function visit(statements: readonly Statement[], conditions: string): void {
    for (const statement of statements) {
      if (statement.kind === 'test' || statement.kind === 'directive') take(statement, conditions);
      if (statement.kind !== 'if') continue;
      let failed = conditions;
      for (const { condition, body } of statement.branches) {
        const own = condition && take(condition, failed);
        visit(body, own === undefined ? failed : `${own} held`);
        failed = `${own} failed`;
      }
    }
  }

  visit(analysis.program.statements, '');
  return byFingerprint;
}
