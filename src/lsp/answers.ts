// Matches the probes of a `--report` file to words of the document, which may have been edited since that run.
import { prereqsOf } from '../ast/index.js';
import type { Directive, Test, Word } from '../ast/index.js';
import { blockWithRole } from '../codegen/index.js';
import { analyze } from '../lint/index.js';
import type { Analysis } from '../lint/index.js';
import { hasSlot } from '../plan/index.js';
import type { Setting } from '../plan/index.js';
import { fingerprintsOf } from './fingerprints.js';
import type { Span } from './lines.js';
import type { FileReport, ProbeReport } from './report.js';

export interface Answer {
  readonly probe: ProbeReport;
  /** The word of the document that the probe asked about. */
  readonly range: Span;
  /** The statement has a `!`. The probe's answer is the one before that negation. */
  readonly isNegated: boolean;
}

/** The probes of each statement, by its fingerprint. */
export type ProbesByFingerprint = ReadonlyMap<string, readonly ProbeReport[]>;

export function indexProbes({ text, probes }: FileReport, settings: readonly Setting[]): ProbesByFingerprint {
  const byPlace = new Map<string, Map<string, ProbeReport>>();
  for (const probe of probes) {
    const place = `${probe.position.line}:${probe.position.column}`;
    // A probe is asked again under each prereq group, and the last answer stands.
    const own = byPlace.get(place) ?? new Map<string, ProbeReport>();
    byPlace.set(place, own.set(`${probe.test} ${probe.operand}`, probe));
  }
  const statements = [...fingerprintsOf(analyze(text, { settings }))];
  return new Map(
    statements.map(([fingerprint, { range }]) => [
      fingerprint,
      [...(byPlace.get(`${range.start.line}:${range.start.column}`)?.values() ?? [])],
    ]),
  );
}

const spelt = (words: readonly Word[], operand: string): Word | undefined =>
  words.find(({ text }) => text === operand) ??
  words.find(({ text }) => text === `${operand}.h`) ??
  // A flag with its argument is two words.
  words.find(({ text }, index) => `${words[index - 1]?.text} ${text}` === operand);

/** The word that a probe asked about. There is none for a header that the test only implies. */
function rangeOf(statement: Directive | Test, { test, operand }: ProbeReport): Span | undefined {
  if (statement.kind === 'directive') return spelt(statement.operands, operand)?.range;
  if (test === 'prereq') return spelt(prereqsOf(statement), operand)?.range;
  const { tests, operands, formula, blocks } = statement;
  if (formula && test === 'exp') return formula.range;
  const source = blockWithRole(blocks, 'source');
  // A `cat{` block only copies text, so it has no answer to show.
  if (source?.name === 'cat') return undefined;
  const anonymous = operand === '-' ? (source?.opener ?? tests.at(-1)) : undefined;
  const word = anonymous ?? spelt([...operands, ...prereqsOf(statement)], operand);
  return (word ?? operands.findLast(({ text }) => hasSlot(text)))?.range;
}

export function placeAnswers(analysis: Analysis, probes: ProbesByFingerprint): Answer[] {
  return [...fingerprintsOf(analysis)].flatMap(([fingerprint, statement]) =>
    (probes.get(fingerprint) ?? []).flatMap((probe) => {
      const range = rangeOf(statement, probe);
      const isNegated =
        statement.kind === 'test' && statement.negation !== undefined && probe.test !== 'prereq';
      return range ? { probe, range, isNegated } : [];
    }),
  );
}
